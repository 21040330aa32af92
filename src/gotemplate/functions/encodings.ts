// Sprig's base64 and checksum functions.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { fromBytes, toBytes } from '../bytes.ts';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';

const BASE64_GROUP_LENGTH = 4;
const ADLER_MODULUS = 65_521;

/**
 * The byte offset that Go's decoder reports for invalid base64, or undefined if the text is valid. Padding is required,
 * and line breaks are allowed anywhere.
 */
function findBase64ErrorOffset(text: string): number | undefined {
  const skipBreaks = (from: number): number => {
    let at = from;
    while (text[at] === '\n' || text[at] === '\r') at++;
    return at;
  };
  const digitsEnd = text.search(/[^A-Za-z\d+/\r\n]|$/);
  const lastGroupDigits = text.slice(0, digitsEnd).replace(/[\r\n]/g, '').length % BASE64_GROUP_LENGTH;
  if (digitsEnd === text.length) return lastGroupDigits === 0 ? undefined : digitsEnd - lastGroupDigits;
  if (text[digitsEnd] !== '=' || lastGroupDigits < 2) return digitsEnd;
  let at = skipBreaks(digitsEnd + 1);
  if (lastGroupDigits === 2) {
    if (at === text.length) return at;
    if (text[at] !== '=') return at - 1;
    at = skipBreaks(at + 1);
  }
  return at < text.length ? at : undefined;
}

const hashFunction = (algorithm: string): TemplateFunction =>
  fixed(['string'], ([text]) => createHash(algorithm).update(toBytes(text)).digest('hex'));

function adler32(bytes: Buffer): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 2 ** 16 + low;
}

export const encodingFunctions: FunctionTable = {
  b64enc: fixed(['string'], ([text]) => toBytes(text).toString('base64')),
  // For invalid input, Sprig returns Go's error message as the result instead of failing.
  b64dec: fixed(['string'], ([text]) => {
    const errorOffset = findBase64ErrorOffset(toBytes(text).toString('latin1'));
    return errorOffset === undefined
      ? fromBytes(Buffer.from(text, 'base64'))
      : `illegal base64 data at input byte ${errorOffset}`;
  }),
  sha1sum: hashFunction('sha1'),
  sha256sum: hashFunction('sha256'),
  adler32sum: fixed(['string'], ([text]) => String(adler32(toBytes(text)))),
};
