import { Buffer } from 'node:buffer';
import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { unwrap } from '../values.ts';

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));

function drawing(allowed: RegExp): TemplateFunction {
  const codes = PRINTABLE.filter((character) => allowed.test(character)).map((character) => character.charCodeAt(0));
  return fixed(['int'], ([count], { budget }) => {
    const length = Math.max(count, 0);
    budget.spend(length / 4);
    const bytes = Buffer.alloc(length);
    for (let at = 0; at < length; at++) bytes[at] = codes[randomInt(codes.length)] as number;
    return bytes.toString();
  });
}

/** From `least` to just below `limit`. With 128 random bits the remainder favours no number noticeably. */
function between(least: bigint, limit: bigint): bigint {
  if (limit <= least) throw new TemplateError('the second number must be larger than the first.');
  return least + (BigInt(`0x${randomBytes(16).toString('hex')}`) % (limit - least));
}

function shuffled(text: string): string {
  const characters = Array.from(text);
  for (let at = characters.length - 1; at > 0; at--) {
    const other = randomInt(at + 1);
    [characters[at], characters[other]] = [characters[other] as string, characters[at] as string];
  }
  return characters.join('');
}

export const randomFunctions: FunctionTable = withStepCost(15, {
  randAlpha: drawing(/[a-z]/i),
  randAlphaNum: drawing(/[a-z\d]/i),
  randNumeric: drawing(/\d/),
  randAscii: drawing(/./),
  randBytes: fixed(['int'], ([count], { budget }) => {
    if (count < 0) throw new TemplateError(`the count is negative.`);
    budget.spendOnText((count * 4) / 3);
    return randomBytes(count).toString('base64');
  }),
  randInt: fixed(['int', 'int'], (_, { given }) => between(...(given.map(unwrap) as [bigint, bigint]))),
  shuffle: fixed(['string'], ([text], { budget }) => {
    budget.spend(text.length);
    return shuffled(text);
  }),
  uuidv4: fixed([], () => randomUUID()),
});
