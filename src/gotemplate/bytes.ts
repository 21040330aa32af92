// Byte operations on Go strings. A Go string may hold invalid UTF-8, for example after `slice` cuts a character in
// half. It is stored here as a JavaScript string in which each invalid byte is a lone surrogate from U+DC80 to U+DCFF,
// so that no byte is lost. This is the scheme that Python calls "surrogateescape" (PEP 383).
import { Buffer, isUtf8 } from 'node:buffer';
import { replaceWithinLimit } from '../model/limits.ts';
import { hex } from '../model/text.ts';
import { mapRuns, type Text, withOrigin } from './taint.ts';

const SURROGATE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

// The smallest first byte of a valid UTF-8 sequence of each length.
const TWO_BYTE_LEAD = 0xc2;
const THREE_BYTE_LEAD = 0xe0;
const FOUR_BYTE_LEAD = 0xf0;

/** A string of one byte: the character itself for ASCII, and otherwise the byte's surrogate escape. */
export function byteToString(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : SURROGATE_BASE + byte);
}

/** The byte that a surrogate escape stands for, or undefined for an ordinary character. */
export function escapedByteOf(character: string): number | undefined {
  return ESCAPED_BYTE.test(character) ? character.charCodeAt(0) - SURROGATE_BASE : undefined;
}

/** Encodes as UTF-8, and turns each surrogate escape back into its byte. */
export function toBytes(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let length = 0;
  // The pattern captures, so the parts at odd indexes are the escapes.
  text.split(ESCAPED_BYTE).forEach((part, index) => {
    if (index % 2 === 0) length += bytes.write(part, length);
    else bytes[length++] = part.charCodeAt(0) - SURROGATE_BASE;
  });
  return bytes.subarray(0, length);
}

/** Decodes UTF-8, and keeps each invalid byte as a surrogate escape. */
export function fromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const utf16 = Buffer.allocUnsafe(bytes.length * 2);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] as number;
    const size = lead >= FOUR_BYTE_LEAD ? 4 : lead >= THREE_BYTE_LEAD ? 3 : 2;
    if (lead >= TWO_BYTE_LEAD && isUtf8(bytes.subarray(at, at + size))) {
      length += utf16.write(bytes.toString('utf8', at, at + size), length, 'utf16le');
      at += size;
    } else {
      length = utf16.writeUInt16LE(lead < 0x80 ? lead : SURROGATE_BASE + lead, length);
      at++;
    }
  }
  return utf16.toString('utf16le', 0, length);
}

/** Decodes adjacent surrogate escapes that form valid UTF-8 after a concatenation: `\xc3` and `\xa9` become `é`. */
export function rejoinBytes(text: string): string {
  return text.isWellFormed() ? text : fromBytes(toBytes(text));
}

/** The length in UTF-8 bytes, as Go's `len` counts it. */
export function byteLength(text: string): number {
  return text.isWellFormed() ? Buffer.byteLength(text) : toBytes(text).length;
}

/** Slices by byte offsets, as Go does. A negative offset counts from the end. */
function sliceBytes(text: string, start: number, end?: number): string {
  return fromBytes(toBytes(text).subarray(start, end));
}

/** Like `sliceBytes`, but keeps the origin of each character (see taint.ts). */
export function sliceTextBytes(text: Text, start: number, end?: number): Text {
  if (typeof text === 'string') return sliceBytes(text, start, end);
  const length = byteLength(text.text);
  const [from, to] = [start, end ?? length].map((index) => (index < 0 ? length + index : index)) as [number, number];
  let bytesBefore = 0;
  return mapRuns(text, (run, origin) => {
    const part = sliceBytes(run, Math.max(from - bytesBefore, 0), Math.max(to - bytesBefore, 0));
    bytesBefore += byteLength(run);
    return withOrigin(origin, part);
  });
}

/** Percent-encodes each UTF-8 byte that `special` matches. The pattern needs the `g` flag. */
export function percentEncode(text: string, special: RegExp): string {
  const percent = (byte: string): string => `%${hex(byte.charCodeAt(0), 2).toUpperCase()}`;
  return replaceWithinLimit(toBytes(text).toString('latin1'), special, percent);
}
