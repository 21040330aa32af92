// Sprig's functions that change letter case, with Go's Unicode rules where they differ from JavaScript's.
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { stringOf, transformText } from '../taint.ts';
import { GO_SPACE } from './strings.ts';

// Go maps one character to one, whatever its neighbours, so ß stays ß and a final Σ becomes σ.
export function upperCharacter(character: string): string {
  const [first = '', second] = character.toUpperCase();
  return second === undefined ? first : character;
}

export function lowerCharacter(character: string): string {
  return Array.from(character.toLowerCase())[0] ?? '';
}

/** The digraphs ǅ, ǈ, ǋ and ǲ have a title case of their own, and Georgian has none. */
export function titleCharacter(character: string): string {
  if (/[\u10d0-\u10ff]/.test(character)) return character;
  return (
    Array.from('ǅǈǋǲ').find((title) => title.toLowerCase() === character.toLowerCase()) ?? upperCharacter(character)
  );
}

const upper = (text: string): string =>
  text.replace(/[a-z]+|[\x80-\u{10ffff}]/gu, (run) => (run < '\x80' ? run.toUpperCase() : upperCharacter(run)));
const lower = (text: string): string =>
  text.replace(/[A-Z]+|[\x80-\u{10ffff}]/gu, (run) => (run < '\x80' ? run.toLowerCase() : lowerCharacter(run)));

// A string, since V8 would build the Unicode class of a regular expression literal at start-up.
const WORD_START = String.raw`(?<=^|[^\w\x80-\u{10ffff}]|\p{White_Space})[a-z\x80-\u{10ffff}]`;

function title(text: string): string {
  return text.replace(new RegExp(WORD_START, 'gu'), titleCharacter);
}

const CONNECTOR = `(?:[-_]|${GO_SPACE.source})`;

/**
 * `http_server` gives `HttpServer`. Of several connectors (`-`, `_`, space) only the last is removed: `a__b` gives
 * `A_B`.
 */
function camelCase(text: string): string {
  const words = new RegExp(`(${CONNECTOR}*)(?:(?!${CONNECTOR})(.)((?:(?!${CONNECTOR}).)*))?`, 'gsu');
  return text.replace(words, (_, connectors: string, first: string | undefined, rest: string, offset: number) => {
    if (first === undefined) return connectors;
    return (offset === 0 ? connectors : connectors.slice(0, -1)) + upperCharacter(first) + lower(rest);
  });
}

// Sprig doesn't count CJK ideographs as letters.
const LETTER = String.raw`(?:(?![\u3400-\u4d85\u4e00-\u9fcc\u{20000}-\u{2b81d}])\p{L})`;
const SMALL = String.raw`(?:(?!\p{Lu})${LETTER})`;
const WORD = [
  `(?<connector>${CONNECTOR}+)`,
  String.raw`(?<punctuation>\p{P}+)`,
  String.raw`(?<capital>\p{Lu}${SMALL}+|\p{Lu}+(?!${SMALL}))`,
  `(?<small>${SMALL}+)`,
  String.raw`(?<number>\p{N}+)`,
  String.raw`(?<other>(?:(?!${CONNECTOR}|${LETTER}|[\p{N}\p{P}]).)+)`,
].join('|');

/**
 * Snake or kebab case: `HTTPServer` gives `http_server`. Digits stay with the word before them (`Bld4Floor` gives
 * `bld4_floor`), unless small letters follow (`http2xx` gives `http_2xx`).
 */
function connectWords(text: string, connector: string): string {
  const words = Array.from(text.matchAll(new RegExp(WORD, 'gsu')), (match) => ({
    text: match[0],
    kind: Object.entries(match.groups ?? {}).find(([, found]) => found !== undefined)?.[0],
  }));
  const separates = (kind: string | undefined): boolean => kind === 'connector' || kind === 'punctuation';
  let inNumberWord = false;
  const pieces = words.map(({ text: word, kind }, index) => {
    const before = words[index - 1]?.kind;
    const continues = inNumberWord && (kind === 'small' || kind === 'number');
    const opens = index === 0 || separates(before);
    const trails = kind === 'number' && !opens && words[index + 1]?.kind !== 'small';
    inNumberWord = continues || (kind === 'number' && !trails);
    if (kind === 'connector') return connector.repeat(word.length);
    return (
      (opens || continues || trails || separates(kind) ? '' : connector) + (kind === 'capital' ? lower(word) : word)
    );
  });
  return pieces.join('');
}

/** Makes a template function of a text change. Such changes are slow, so the step budget is charged by length. */
export const changing = (change: (text: string) => string): TemplateFunction =>
  fixed(['text'], ([text], { budget }) => {
    budget.spend(stringOf(text).length / 2);
    return transformText(text, (part) => change(part.toWellFormed()));
  });

export const letterCaseFunctions: FunctionTable = {
  upper: changing(upper),
  lower: changing(lower),
  title: changing(title),
  camelcase: changing(camelCase),
  snakecase: changing((text) => connectWords(text, '_')),
  kebabcase: changing((text) => connectWords(text, '-')),
};
