import { Buffer, isUtf8 } from 'node:buffer';
import { Source } from '../model/place.ts';
import { planError, type Warn } from '../model/problems.ts';

// Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which lacks these.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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

/** Reads each byte that is part of no UTF-8 character as Windows-1252. */
function decodeMixed(bytes: Buffer): { text: string; firstStray: number } {
  const inUtf8 = Array.from({ length: 0x80 }, (_, low) =>
    Buffer.from(WINDOWS_1252[low] ?? String.fromCharCode(low + 0x80)),
  );
  const mended = Buffer.allocUnsafe(bytes.length * 3);
  let size = 0;
  let firstStray = bytes.length;
  for (let at = 0; at < bytes.length; ) {
    const end = at + characterLength(bytes, at);
    if (end === at) {
      firstStray = Math.min(firstStray, at);
      for (const byte of inUtf8[(bytes[at++] as number) - 0x80] as Buffer) mended[size++] = byte;
    }
    while (at < end) mended[size++] = bytes[at++] as number;
  }
  return { text: mended.toString('utf8', 0, size), firstStray };
}

/** The bytes in the UTF-8 character that starts here, or 0 if none does. */
function characterLength(bytes: Buffer, at: number): number {
  const lead = bytes[at] as number;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || ((bytes[at + 1] ?? 0) & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  const length = lead < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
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
