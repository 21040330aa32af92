import { replaceWithinLimit } from '../../model/limits.ts';
import { hex } from '../../model/text.ts';
import { strayByteOf } from '../bytes.ts';
import { SIMPLE_ESCAPES } from '../literals.ts';

const LETTER_OF: ReadonlyMap<string, string> = new Map(
  Object.entries(SIMPLE_ESCAPES).map(([letter, character]) => [character, letter]),
);

/** Go's notion of printable: letters, marks, numbers, punctuation, symbols and the ASCII space. */
export function isPrintable(character: string): boolean {
  if (character < '\x7f') return character >= ' ';
  return /[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(character);
}

/** A Go literal for the text. */
export function goQuote(text: string, quote: '"' | "'" = '"', asciiOnly: boolean = false): string {
  const escaped = replaceWithinLimit(text, /[^ -~]|["'\\]/gu, (character) => {
    const letter = character === quote ? quote : LETTER_OF.get(character);
    if (letter) return `\\${letter}`;
    const code = character.codePointAt(0) as number;
    if (isPrintable(character) && (code < 0x80 || !asciiOnly)) return character;
    const byte = code < 0x80 ? code : strayByteOf(character);
    if (byte !== undefined) return `\\x${hex(byte, 2)}`;
    return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
  });
  return quote + escaped + quote;
}

export function fitsInBackticks(text: string): boolean {
  return text.isWellFormed() && !/[^\t -~\x80-\uffff]|[`\ufeff]/.test(text);
}
