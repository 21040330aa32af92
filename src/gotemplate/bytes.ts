// A Go string is bytes. Here it is a JavaScript string in which each byte that is
// not part of valid UTF-8 stands as a lone surrogate, U+DC80 to U+DCFF.

import { Buffer, isUtf8 } from 'node:buffer';
import { replaceWithinLimit } from '../model/limits.ts';
import { hex } from '../model/text.ts';
import { mapRuns, type Text, withOrigin } from './taint.ts';

const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /([\udc80-\udcff])/u;

export function strayByte(byte: number): string {
  return String.fromCharCode(byte < 0x80 ? byte : STRAY_BASE + byte);
}

/** The byte that a character stands for, if it is a stray one. */
export function strayByteOf(character: string): number | undefined {
  return STRAY_BYTE.test(character) ? character.charCodeAt(0) - STRAY_BASE : undefined;
}

export function toBytes(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let length = 0;
  text.split(STRAY_BYTE).forEach((part, index) => {
    if (index % 2 === 0) length += bytes.write(part, length);
    else bytes[length++] = part.charCodeAt(0) - STRAY_BASE;
  });
  return bytes.subarray(0, length);
}

export function fromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const units = Buffer.allocUnsafe(bytes.length * 2);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at] as number;
    const size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead >= 0xc2 && isUtf8(bytes.subarray(at, at + size))) {
      length += units.write(bytes.toString('utf8', at, at + size), length, 'utf16le');
      at += size;
    } else {
      length = units.writeUInt16LE(lead < 0x80 ? lead : STRAY_BASE + lead, length);
      at++;
    }
  }
  return units.toString('utf16le', 0, length);
}

/** Joins stray bytes that have come to form a character. */
export function rejoinBytes(text: string): string {
  return text.isWellFormed() ? text : fromBytes(toBytes(text));
}

export function byteLength(text: string): number {
  return text.isWellFormed() ? Buffer.byteLength(text) : toBytes(text).length;
}

export function sliceBytes(text: string, start: number, end?: number): string {
  return fromBytes(toBytes(text).subarray(start, end));
}

/** Like `sliceBytes`, and keeps the kinds. */
export function cutBytes(text: Text, start: number, end?: number): Text {
  if (typeof text === 'string') return sliceBytes(text, start, end);
  const length = byteLength(text.text);
  const [from, to] = [start, end ?? length].map((index) => (index < 0 ? length + index : index)) as [number, number];
  let passed = 0;
  return mapRuns(text, (run, kind) => {
    const part = sliceBytes(run, Math.max(from - passed, 0), Math.max(to - passed, 0));
    passed += byteLength(run);
    return withOrigin(kind, part);
  });
}

/** Writes each byte that `special` matches as `%XX`. */
export function percentEscaped(text: string, special: RegExp): string {
  const percent = (byte: string): string => `%${hex(byte.charCodeAt(0), 2).toUpperCase()}`;
  return replaceWithinLimit(toBytes(text).toString('latin1'), special, percent);
}
