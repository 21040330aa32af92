import { Buffer, isUtf8 } from 'node:buffer';
import { Source } from '../model/place.ts';
import { planError, type Warn } from '../model/problems.ts';
import { decodeMixed } from './windows-1252.ts';

/** The first two bytes of a UTF-16 file with a byte order mark, read as a big-endian number. */
const LITTLE_ENDIAN_BOM = 0xfffe;
const BIG_ENDIAN_BOM = 0xfeff;

/** Decodes UTF-8, UTF-16 or Windows-1252, drops the byte order mark, and turns all line ends into LF. */
export function decode(name: string, bytes: Buffer, warn: Warn): Source {
  return sourceOf(name, decodeAsWritten(name, bytes, warn));
}

/** Decodes like `decode`, but keeps the line ends and the byte order mark. */
export function decodeAsWritten(name: string, bytes: Buffer, warn: Warn): string {
  const unicode = decodeUtf16(name, bytes) ?? (isUtf8(bytes) ? bytes.toString() : undefined);
  if (unicode !== undefined) return unicode;

  const { text, firstInvalidByte } = decodeMixed(bytes);
  const source = sourceOf(name, text);
  const offset = normalized(bytes.toString('utf8', 0, firstInvalidByte)).length;
  const message = `${name} has bytes that are not UTF-8, which were read as Windows-1252. Save it as UTF-8.`;
  warn({ code: 'source', message, place: { source, offset } });
  return text;
}

/** A `Source` for a text, without its byte order mark and with LF line ends. */
export function sourceOf(name: string, text: string): Source {
  return new Source(name, normalized(text));
}

function normalized(text: string): string {
  const withoutBom = text.startsWith('\ufeff') ? text.slice(1) : text;
  if (!withoutBom.includes('\r')) return withoutBom;
  // A CR without LF counts as a line end only in a file that has no LF at all, as classic Mac OS wrote them.
  return withoutBom.replaceAll(withoutBom.includes('\n') ? '\r\n' : '\r', '\n');
}

/**
 * Undefined if the bytes are not UTF-16, which is recognised by a byte order mark or a zero byte in the first
 * character. A .toml file needs the mark, since TOML's test suite requires UTF-16 without one to be rejected.
 */
function decodeUtf16(name: string, bytes: Buffer): string | undefined {
  if (bytes.length < 2) return undefined;
  const first = bytes.readUInt16BE(0);
  const littleEndian = first === LITTLE_ENDIAN_BOM || (bytes[0] !== 0 && bytes[1] === 0);
  if (!littleEndian && first !== BIG_ENDIAN_BOM && bytes[0] !== 0) return undefined;
  const readable =
    bytes.length % 2 === 0 && (first === LITTLE_ENDIAN_BOM || first === BIG_ENDIAN_BOM || !/\.toml$/i.test(name));
  const text = readable ? (littleEndian ? bytes : Buffer.from(bytes).swap16()).toString('utf16le') : '\0';
  if (text.isWellFormed() && !text.includes('\0')) return text;
  const place = { source: new Source(name), offset: 0 };
  throw planError(
    'source',
    `${name} is neither UTF-8 nor whole UTF-16 with a byte order mark. Save it as UTF-8.`,
    place,
  );
}
