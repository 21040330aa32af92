import { Buffer } from 'node:buffer';
import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { unwrap } from '../values.ts';

const STEPS_PER_CALL = 15;
const CHARACTERS_PER_STEP = 4;
/** 128 bits, against which the modulo bias of a 64-bit range is negligible. */
const RANDOM_INTEGER_BYTES = 16;

const FIRST_PRINTABLE = 0x20;
const LAST_PRINTABLE = 0x7e;
const PRINTABLE_ASCII = Array.from({ length: LAST_PRINTABLE - FIRST_PRINTABLE + 1 }, (_, index) =>
  String.fromCharCode(FIRST_PRINTABLE + index),
);

/** Declares a function that returns a random string of the printable ASCII characters that `allowed` matches. */
function randomStringFunction(allowed: RegExp): TemplateFunction {
  const codes = PRINTABLE_ASCII.filter((character) => allowed.test(character)).map((character) =>
    character.charCodeAt(0),
  );
  return fixed(['int'], ([count], { budget }) => {
    const length = Math.max(count, 0);
    budget.spend(length / CHARACTERS_PER_STEP);
    const bytes = Buffer.alloc(length);
    for (let at = 0; at < length; at++) bytes[at] = codes[randomInt(codes.length)] as number;
    return bytes.toString();
  });
}

/** A random integer from `min` (inclusive) to `max` (exclusive). */
function randomBigInt(min: bigint, max: bigint): bigint {
  if (max <= min) throw new TemplateError('the second number must be larger than the first.');
  return min + (BigInt(`0x${randomBytes(RANDOM_INTEGER_BYTES).toString('hex')}`) % (max - min));
}

/** The Fisher-Yates shuffle, on code points. */
function shuffled(text: string): string {
  const characters = Array.from(text);
  for (let at = characters.length - 1; at > 0; at--) {
    const other = randomInt(at + 1);
    [characters[at], characters[other]] = [characters[other] as string, characters[at] as string];
  }
  return characters.join('');
}

export const randomFunctions: FunctionTable = withStepCost(STEPS_PER_CALL, {
  randAlpha: randomStringFunction(/[a-z]/i),
  randAlphaNum: randomStringFunction(/[a-z\d]/i),
  randNumeric: randomStringFunction(/\d/),
  randAscii: randomStringFunction(/./),
  randBytes: fixed(['int'], ([count], { budget }) => {
    if (count < 0) throw new TemplateError(`the count is negative.`);
    // Base64 takes four characters for every three bytes.
    budget.spendOnText((count * 4) / 3);
    return randomBytes(count).toString('base64');
  }),
  randInt: fixed(['int', 'int'], (_, { rawArgs }) => randomBigInt(...(rawArgs.map(unwrap) as [bigint, bigint]))),
  shuffle: fixed(['string'], ([text], { budget }) => {
    budget.spend(text.length);
    return shuffled(text);
  }),
  uuidv4: fixed([], () => randomUUID()),
});
