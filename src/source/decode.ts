import { Buffer, isUtf8 } from 'node:buffer';
import { Source } from '../model/place.ts';
import { planError, type Warn } from '../model/problems.ts';
import { decodeMixed } from './windows-1252.ts';

/** The same text for the same content, whatever the encoding and line ends. */
export function decode(name: string, bytes: Buffer, warn: Warn): Source {
  return sourceOf(name, decodeAsWritten(name, bytes, warn));
}

/** The text with its own line ends and byte order mark. */
export function decodeAsWritten(name: string, bytes: Buffer, warn: Warn): string {
  const whole = decodeWide(name, bytes) ?? (isUtf8(bytes) ? bytes.toString() : undefined);
  if (whole !== undefined) return whole;

  const { text, firstStray } = decodeMixed(bytes);
  const source = sourceOf(name, text);
  const offset = normalized(bytes.toString('utf8', 0, firstStray)).length;
  const message = `${name} has bytes that are not UTF-8, which were read as Windows-1252. Save it as UTF-8.`;
  warn({ code: 'source', message, place: { source, offset } });
  return text;
}

export function sourceOf(name: string, text: string): Source {
  return new Source(name, normalized(text));
}

function normalized(text: string): string {
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  if (!unmarked.includes('\r')) return unmarked;
  // A lone CR ends a line only in a file that has no other line ends.
  return unmarked.replaceAll(unmarked.includes('\n') ? '\r\n' : '\r', '\n');
}

/** UTF-16 shows by its byte order mark, or by the zero byte of its first character, which TOML doesn't allow. */
function decodeWide(name: string, bytes: Buffer): string | undefined {
  if (bytes.length < 2) return undefined;
  const first = bytes.readUInt16BE(0);
  const littleEndian = first === 0xfffe || (bytes[0] !== 0 && bytes[1] === 0);
  if (!littleEndian && first !== 0xfeff && bytes[0] !== 0) return undefined;
  const readable = bytes.length % 2 === 0 && (first === 0xfffe || first === 0xfeff || !/\.toml$/i.test(name));
  const text = readable ? (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString('utf16le') : '\0';
  if (text.isWellFormed() && !text.includes('\0')) return text;
  const place = { source: new Source(name), offset: 0 };
  throw planError(
    'source',
    `${name} is neither UTF-8 nor whole UTF-16 with a byte order mark. Save it as UTF-8.`,
    place,
  );
}
