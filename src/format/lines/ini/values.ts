// How each INI dialect reads the text after a key's `=`: its quotes, its escapes and a comment at its end.
import { TextBuilder } from '../../../model/limits.ts';
import { matchAt, parsePlainJson } from '../../../model/text.ts';
import { lineEndAt } from '../../parsing/lines.ts';
import { IN_COMMENT, IN_VALUE, type Region } from '../line-format.ts';

export interface IniValue {
  /** The value without its quotes and comment, and with its escapes decoded. */
  readonly text: string;
  /** It had quotes, so `"80"` is a string and no number. */
  readonly isQuoted: boolean;
  /** The end of the last line that the value is on. */
  readonly end: number;
  /** Its quoted parts, continuation lines and comment, in order. */
  readonly regions: readonly Region[];
  /** Why the dialect's owner would reject it. */
  readonly error?: string;
}

/** Reads the value that starts at `start`, which is past any spaces. `lineEnd` is the end of that line. */
export type ValueScanner = (text: string, start: number, lineEnd: number) => IniValue;

export const NO_REGIONS: readonly Region[] = [];

/** The text between a quote at `open` and the one at `close`. */
export function quotedRegion(quote: string, open: number, close: number): Region {
  return { start: open + 1, end: close, context: { zone: 'quoted', quote } };
}

export function commentRegions(start: number, lineEnd: number): readonly Region[] {
  return start < lineEnd ? [{ start, end: lineEnd, context: IN_COMMENT }] : NO_REGIONS;
}

/** The offset of the next match of a global pattern, or the end of the text. */
function nextMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** The quote that a text both starts and ends with. */
export function enclosingQuote(text: string): string | undefined {
  const [first] = text;
  return (first === '"' || first === "'") && text.length > 1 && text.endsWith(first) ? first : undefined;
}

/** configparser: all the rest of the line, with any quotes, `;` and `#`. */
export const wholeLineValue: ValueScanner = (text, start, end) => {
  return { text: text.slice(start, end).trimEnd(), isQuoted: false, end, regions: NO_REGIONS };
};

/** configparser with inline comments: the rest of the line up to a match of `comment`, even between quotes. */
export function valueBefore(comment: RegExp): ValueScanner {
  return (text, start, end) => {
    // The character before the value is included, since the pattern looks behind for a space.
    const commentStart = start - 1 + nextMatch(comment, text.slice(start - 1, end), 1);
    return { ...wholeLineValue(text, start, commentStart), end, regions: commentRegions(commentStart, end) };
  };
}

const MYSQL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', s: ' ' };

/**
 * MySQL: `#` outside quotes starts a comment, and `;` doesn't. Quotes are removed only if they enclose the whole value.
 * Escapes count with or without quotes, and an unknown one such as `\d` stays as written.
 */
export const mysqlValue: ValueScanner = (text, start, end) => {
  let commentStart = start;
  for (let open: string | undefined; commentStart < end; commentStart++) {
    const character = text[commentStart];
    if (character === '\\' && open) commentStart++;
    else if (character === open) open = undefined;
    else if (character === '"' || character === "'") open ??= character;
    else if (character === '#' && !open) break;
  }
  const written = text.slice(start, Math.min(commentStart, end)).trimEnd();
  const quote = enclosingQuote(written);
  const content = quote ? written.slice(1, -1) : written;
  const quoted = quote ? [quotedRegion(quote, start, start + written.length - 1)] : [];
  return {
    text: content.replace(/\\([ntrbs"'\\])/g, (_, letter: string) => MYSQL_ESCAPES[letter] ?? letter),
    isQuoted: quote !== undefined,
    end,
    regions: [...quoted, ...commentRegions(commentStart, end)],
  };
};

/**
 * npm: a value that is all in quotes is a JSON string. In any other, `;` or `#` starts a comment even without a space
 * before it, unless a backslash escapes it.
 */
export const npmValue: ValueScanner = (text, start, end) => {
  const written = text.slice(start, end).trimEnd();
  const quote = enclosingQuote(written);
  if (quote) {
    // Like npm, keep the text if it isn't valid JSON. "C:\dir" so keeps its double quotes.
    const json = quote === "'" ? written.slice(1, -1) : written;
    const parsed = parsePlainJson(json);
    const regions = [quotedRegion(quote, start, start + written.length - 1)];
    return { text: typeof parsed === 'string' ? parsed : json, isQuoted: true, end, regions };
  }
  let length = 0;
  while (length < written.length && !';#'.includes(written[length] as string)) {
    length += written[length] === '\\' ? 2 : 1;
  }
  const content = written.slice(0, length).replace(/\\([\\;#])/g, '$1');
  const regions = length < written.length ? commentRegions(start + length, end) : NO_REGIONS;
  return { text: content.trim(), isQuoted: false, end, regions };
};

const GIT_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '"': '"', '\\': '\\' };
const GIT_TOKEN = /[ \t]+|\\[\s\S]?|[";#]|[^ \t\n\\";#]+/y;
const GIT_BAD_ESCAPE = 'Git knows only the escapes \\n, \\t, \\b, \\" and \\\\. For a backslash, write \\\\.';

/**
 * Git: double quotes may enclose any part of a value, and `;` or `#` outside them starts a comment. A backslash at the
 * end of a line joins the next line.
 */
export const gitValue: ValueScanner = (text, start) => {
  const value = new TextBuilder();
  const regions: Region[] = [];
  let error: string | undefined;
  let isQuoted = false;
  let isEmpty = true;
  let openQuote: number | undefined;
  /** Unquoted spaces, which count only if more of the value follows. */
  let pendingSpaces = '';
  let at = start;
  for (let token = matchAt(GIT_TOKEN, text, at)?.[0]; token; token = matchAt(GIT_TOKEN, text, at)?.[0]) {
    if (openQuote === undefined && (token === ';' || token === '#')) break;
    at += token.length;
    if (openQuote === undefined && /^[ \t]/.test(token)) {
      if (!isEmpty) pendingSpaces += token;
      continue;
    }
    value.add(pendingSpaces);
    pendingSpaces = '';
    if (token === '"') {
      if (openQuote !== undefined) regions.push(quotedRegion(token, openQuote, at - 1));
      openQuote = openQuote === undefined ? at - 1 : undefined;
      isQuoted = true;
    } else if (token === '\\\n' || token === '\\') {
      const plainEnd = nextMatch(/["#;\n]/g, text, at);
      if (openQuote === undefined) regions.push({ start: at, end: plainEnd, context: IN_VALUE });
    } else {
      const decoded = token.startsWith('\\') ? GIT_ESCAPES[token.slice(1)] : token;
      if (decoded === undefined) error ??= GIT_BAD_ESCAPE;
      value.add(decoded ?? token);
      isEmpty = false;
    }
  }
  const end = lineEndAt(text, at);
  if (openQuote !== undefined) {
    regions.push(quotedRegion('"', openQuote, end));
    error ??= 'A " in this value is not closed on its line. For the character itself, write \\".';
  }
  return { text: value.toString(), isQuoted, end, regions: [...regions, ...commentRegions(at, end)], error };
};

/**
 * PHP: `;` outside quotes starts a comment, and `#` doesn't. Quoted and unquoted parts are joined, and a quoted one may
 * span lines. Constants (`E_ALL`), operators and words such as `Off` stay as written, where PHP would evaluate them.
 */
export const phpValue: ValueScanner = (text, start) => {
  const value = new TextBuilder();
  const regions: Region[] = [];
  let previousQuote: string | undefined;
  for (let at = start; ; ) {
    const stop = nextMatch(/["';\n]/g, text, at);
    const next = text[stop];
    // PHP drops the spaces next to a double-quoted part, and keeps those next to a single-quoted one.
    const unquoted = previousQuote === '"' ? text.slice(at, stop).trimStart() : text.slice(at, stop);
    value.add(next === "'" ? unquoted : unquoted.trimEnd());
    if (next !== '"' && next !== "'") {
      const end = lineEndAt(text, stop);
      const isQuoted = previousQuote !== undefined;
      return { text: value.toString(), isQuoted, end, regions: [...regions, ...commentRegions(stop, end)] };
    }
    const close = next === '"' ? phpClosingQuote(text, stop + 1) : nextMatch(/'/g, text, stop + 1);
    regions.push(quotedRegion(next, stop, close));
    if (close === text.length) {
      const error = `A ${next} in this value is never closed. Close it, or put the whole value in the other kind of quotes.`;
      return { text: '', isQuoted: true, end: close, regions, error };
    }
    const content = text.slice(stop + 1, close);
    value.add(next === '"' ? content.replace(/\\(["\\$])/g, '$1') : content);
    previousQuote = next;
    at = close + 1;
  }
};

/** A `\"` at the end of a line closes the string all the same, so that `"C:\dir\"` works. */
function phpClosingQuote(text: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== '"') {
    const isEscape = text[at] === '\\' && !matchAt(/"(?:\n|$)/y, text, at + 1);
    at += isEscape ? 2 : 1;
  }
  return Math.min(at, text.length);
}
