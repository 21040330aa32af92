import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { fromBytes, toBytes } from '../bytes.ts';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';

/** The offset that Go reports for text that isn't padded base64. Line breaks may stand anywhere. */
function findBase64Fault(text: string): number | undefined {
  const skipBreaks = (from: number): number => {
    let at = from;
    while (text[at] === '\n' || text[at] === '\r') at++;
    return at;
  };
  const stop = text.search(/[^A-Za-z\d+/\r\n]|$/);
  const leftOver = text.slice(0, stop).replace(/[\r\n]/g, '').length % 4;
  if (stop === text.length) return leftOver === 0 ? undefined : stop - leftOver;
  if (text[stop] !== '=' || leftOver < 2) return stop;
  let at = skipBreaks(stop + 1);
  if (leftOver === 2) {
    if (at === text.length) return at;
    if (text[at] !== '=') return at - 1;
    at = skipBreaks(at + 1);
  }
  return at < text.length ? at : undefined;
}

const hashing = (algorithm: string): TemplateFunction =>
  fixed(['string'], ([text]) => createHash(algorithm).update(toBytes(text)).digest('hex'));

function adler32(bytes: Buffer): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % 65_521;
    high = (high + low) % 65_521;
  }
  return high * 65_536 + low;
}

export const encodingFunctions: FunctionTable = {
  b64enc: fixed(['string'], ([text]) => toBytes(text).toString('base64')),
  // Sprig returns Go's error as the result.
  b64dec: fixed(['string'], ([text]) => {
    const fault = findBase64Fault(toBytes(text).toString('latin1'));
    return fault === undefined ? fromBytes(Buffer.from(text, 'base64')) : `illegal base64 data at input byte ${fault}`;
  }),
  sha1sum: hashing('sha1'),
  sha256sum: hashing('sha256'),
  adler32sum: fixed(['string'], ([text]) => String(adler32(toBytes(text)))),
};
