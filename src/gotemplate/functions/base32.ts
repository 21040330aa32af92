import { Buffer } from 'node:buffer';
import { fromBytes, toBytes } from '../bytes.ts';
import { type FunctionTable, fixed } from '../call.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
/** How many characters a last group of eight may have before its padding. */
const SHORT_GROUPS = [2, 4, 5, 7];

/** Cuts a run of numbers with `from` bits each into numbers with `to` bits. Zeros fill the last. */
function regroup(numbers: Uint8Array, from: number, to: number): Buffer {
  const result = Buffer.alloc(Math.ceil((numbers.length * from) / to));
  let [held, bits, length] = [0, 0, 0];
  for (const number of numbers) {
    held = (held << from) | number;
    for (bits += from; bits >= to; bits -= to) result[length++] = (held >> (bits - to)) & (2 ** to - 1);
  }
  if (bits > 0) result[length] = (held << (to - bits)) & (2 ** to - 1);
  return result;
}

function encode(bytes: Buffer): string {
  const text = regroup(bytes, 8, 5)
    .map((digit) => ALPHABET.charCodeAt(digit))
    .toString();
  return text.padEnd(Math.ceil(text.length / 8) * 8, '=');
}

/** The offset that Go reports for text that isn't padded base32. Its digits end at `stop`. */
function findFault(text: string, stop: number): number | undefined {
  const leftOver = stop % 8;
  if (stop === text.length) return leftOver === 0 ? undefined : stop - leftOver;
  if (text[stop] !== '=' || leftOver < 2 || text.length - stop > 8) return stop;
  const groupEnd = stop - leftOver + 8;
  if (text.length < groupEnd) return text.length;
  const other = text.slice(stop, groupEnd).search(/[^=]/);
  if (other >= 0) return stop + other - 1;
  return SHORT_GROUPS.includes(leftOver) ? undefined : stop;
}

/** Sprig returns Go's error as the result. */
function decode(written: string): string {
  const text = toBytes(written)
    .toString('latin1')
    .replace(/[\r\n]+/g, '');
  const stop = text.search(/[^A-Z2-7]|$/);
  const fault = findFault(text, stop);
  if (fault !== undefined) return `illegal base32 data at input byte ${fault}`;
  const digits = Buffer.from(text.slice(0, stop)).map((code) => ALPHABET.indexOf(String.fromCharCode(code)));
  return fromBytes(regroup(digits, 5, 8).subarray(0, Math.floor((stop * 5) / 8)));
}

export const base32Functions: FunctionTable = {
  b32enc: fixed(['string'], ([text], { budget }) => {
    const bytes = toBytes(text);
    budget.spendOnText(bytes.length * 1.6);
    budget.spendOnCopy(bytes.length);
    return encode(bytes);
  }),
  b32dec: fixed(['string'], ([text], { budget }) => {
    budget.spendOnCopy(text.length);
    return decode(text);
  }),
};
