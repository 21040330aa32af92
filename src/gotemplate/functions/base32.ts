// Sprig's `b32enc` and `b32dec`: base32 with padding, as in RFC 4648.
import { Buffer } from 'node:buffer';
import { fromBytes, toBytes } from '../bytes.ts';
import { type FunctionTable, fixed } from '../call.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const BITS_PER_BYTE = 8;
const BITS_PER_DIGIT = 5;
/** Encoded text comes in groups of this many characters, of which the last is padded with `=`. */
const GROUP_LENGTH = 8;
/** The numbers of digits that a padded group can have, for 1 to 4 bytes. */
const PADDED_GROUP_DIGITS = [2, 4, 5, 7];

/** Repacks a sequence of `from`-bit numbers as `to`-bit numbers, high bits first. The last is padded with zero bits. */
function repackBits(numbers: Uint8Array, from: number, to: number): Buffer {
  const result = Buffer.alloc(Math.ceil((numbers.length * from) / to));
  let [buffer, bits, length] = [0, 0, 0];
  for (const number of numbers) {
    buffer = (buffer << from) | number;
    for (bits += from; bits >= to; bits -= to) result[length++] = (buffer >> (bits - to)) & (2 ** to - 1);
  }
  if (bits > 0) result[length] = (buffer << (to - bits)) & (2 ** to - 1);
  return result;
}

function encode(bytes: Buffer): string {
  const text = repackBits(bytes, BITS_PER_BYTE, BITS_PER_DIGIT)
    .map((digit) => ALPHABET.charCodeAt(digit))
    .toString();
  return text.padEnd(Math.ceil(text.length / GROUP_LENGTH) * GROUP_LENGTH, '=');
}

/**
 * The byte offset that Go's decoder reports for invalid base32, or undefined if the text is valid. `digitsEnd` is the
 * offset of the first character outside the alphabet.
 */
function findErrorOffset(text: string, digitsEnd: number): number | undefined {
  const lastGroupDigits = digitsEnd % GROUP_LENGTH;
  if (digitsEnd === text.length) return lastGroupDigits === 0 ? undefined : digitsEnd - lastGroupDigits;
  if (text[digitsEnd] !== '=' || lastGroupDigits < 2 || text.length - digitsEnd > GROUP_LENGTH) return digitsEnd;
  const groupEnd = digitsEnd - lastGroupDigits + GROUP_LENGTH;
  if (text.length < groupEnd) return text.length;
  const nonPadding = text.slice(digitsEnd, groupEnd).search(/[^=]/);
  if (nonPadding >= 0) return digitsEnd + nonPadding - 1;
  return PADDED_GROUP_DIGITS.includes(lastGroupDigits) ? undefined : digitsEnd;
}

/** For invalid input, Sprig returns Go's error message as the result instead of failing. */
function decode(encoded: string): string {
  const text = toBytes(encoded)
    .toString('latin1')
    .replace(/[\r\n]+/g, '');
  const digitsEnd = text.search(/[^A-Z2-7]|$/);
  const errorOffset = findErrorOffset(text, digitsEnd);
  if (errorOffset !== undefined) return `illegal base32 data at input byte ${errorOffset}`;
  const digits = Buffer.from(text.slice(0, digitsEnd)).map((code) => ALPHABET.indexOf(String.fromCharCode(code)));
  const byteCount = Math.floor((digitsEnd * BITS_PER_DIGIT) / BITS_PER_BYTE);
  return fromBytes(repackBits(digits, BITS_PER_DIGIT, BITS_PER_BYTE).subarray(0, byteCount));
}

export const base32Functions: FunctionTable = {
  b32enc: fixed(['string'], ([text], { budget }) => {
    const bytes = toBytes(text);
    budget.spendOnText(bytes.length * (BITS_PER_BYTE / BITS_PER_DIGIT));
    budget.spendOnCopy(bytes.length);
    return encode(bytes);
  }),
  b32dec: fixed(['string'], ([text], { budget }) => {
    budget.spendOnCopy(text.length);
    return decode(text);
  }),
};
