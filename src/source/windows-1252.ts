import { Buffer, isUtf8 } from 'node:buffer';

// Bytes 0x80 to 0x9F. Some releases of Node decode Windows-1252 as Latin-1, which lacks these.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Reads each byte that is part of no UTF-8 character as Windows-1252. */
export function decodeMixed(bytes: Buffer): { text: string; firstStray: number } {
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
