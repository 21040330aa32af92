import { Buffer, isUtf8 } from 'node:buffer';
import { Source } from '../model/place.ts';
import { planError, type Warn } from '../model/problems.ts';

// Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which lacks these.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The same text for the same content, whatever the encoding and line ends. */
export function decode(name: string, bytes: Buffer, warn: Warn): Source {
  const wide = decodeWide(name, bytes);
  if (wide !== undefined) return sourceOf(name, wide);
  if (isUtf8(bytes)) return sourceOf(name, bytes.toString());

  const latin1 = bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const text = latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] as string);
  const source = sourceOf(name, text);
  const place = { source, offset: (source.text ?? '').search(/[\x80-\uffff]/) };
  warn({ code: 'source', message: `${name} is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.`, place });
  return source;
}

export function sourceOf(name: string, text: string): Source {
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  if (!unmarked.includes('\r')) return new Source(name, unmarked);
  // A lone CR ends a line only in a file that has no other line ends.
  return new Source(name, unmarked.replaceAll(unmarked.includes('\n') ? '\r\n' : '\r', '\n'));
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
