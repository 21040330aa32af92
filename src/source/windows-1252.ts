import { Buffer, isUtf8 } from 'node:buffer';

const FIRST_NON_ASCII = 0x80;
/** The longest UTF-8 encoding of a Windows-1252 character, such as `€`. */
const MAX_UTF8_BYTES = 3;
// The characters of bytes 0x80 to 0x9F. TextDecoder is no help: some releases of Node decode them as Latin-1 controls.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/**
 * Decodes UTF-8, but reads each invalid byte as Windows-1252 instead of U+FFFD. It also gives the offset of the first.
 */
export function decodeMixed(bytes: Buffer): { text: string; firstInvalidByte: number } {
  const utf8OfByte = Array.from({ length: 0x100 - FIRST_NON_ASCII }, (_, low) =>
    Buffer.from(WINDOWS_1252[low] ?? String.fromCharCode(low + FIRST_NON_ASCII)),
  );
  const utf8 = Buffer.allocUnsafe(bytes.length * MAX_UTF8_BYTES);
  let size = 0;
  let firstInvalidByte = bytes.length;
  for (let at = 0; at < bytes.length; ) {
    const end = at + characterLength(bytes, at);
    if (end === at) {
      firstInvalidByte = Math.min(firstInvalidByte, at);
      for (const byte of utf8OfByte[(bytes[at++] as number) - FIRST_NON_ASCII] as Buffer) utf8[size++] = byte;
    }
    while (at < end) utf8[size++] = bytes[at++] as number;
  }
  return { text: utf8.toString('utf8', 0, size), firstInvalidByte };
}

/** The length in bytes of the UTF-8 character at an offset, or 0 if the bytes there are invalid. */
function characterLength(bytes: Buffer, at: number): number {
  const lead = bytes[at] as number;
  if (lead < FIRST_NON_ASCII) return 1;
  // A lead byte is at least 0xC2, and a continuation byte has the bits 10xxxxxx.
  if (lead < 0xc2 || ((bytes[at + 1] ?? 0) & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  const length = lead < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}
