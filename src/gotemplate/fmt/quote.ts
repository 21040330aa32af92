import { replaceWithinLimit } from '../../model/limits.ts';
import { hex } from '../../model/text.ts';
import { escapedByteOf } from '../bytes.ts';
import { SIMPLE_ESCAPES } from '../literals.ts';

const ESCAPE_LETTERS: ReadonlyMap<string, string> = new Map(
  Object.entries(SIMPLE_ESCAPES).map(([letter, character]) => [character, letter]),
);

/** Go's `unicode.IsPrint`: letters, marks, numbers, punctuation, symbols and the ASCII space. */
export function isPrintable(character: string): boolean {
  if (character < '\x7f') return character >= ' ';
  return /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(character);
}

/** Quotes and escapes text as a Go literal, like `strconv.Quote`, or `strconv.QuoteToASCII` with `asciiOnly`. */
export function goQuote(text: string, quote: '"' | "'" = '"', asciiOnly: boolean = false): string {
  const escaped = replaceWithinLimit(text, /[^ -~]|["'\\]/gu, (character) => {
    const letter = character === quote ? quote : ESCAPE_LETTERS.get(character);
    if (letter) return `\\${letter}`;
    const code = character.codePointAt(0) as number;
    if (isPrintable(character) && (code < 0x80 || !asciiOnly)) return character;
    const byte = code < 0x80 ? code : escapedByteOf(character);
    if (byte !== undefined) return `\\x${hex(byte, 2)}`;
    return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
  });
  return quote + escaped + quote;
}

/** Go's `strconv.CanBackquote`: whether the text can be written unchanged as a raw string on one line. */
export function canBackquote(text: string): boolean {
  return text.isWellFormed() && !/[^\t -~\x80-\uffff]|[`\ufeff]/.test(text);
}
