import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { matchAt } from '../../model/text.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';

/** A quoted or unquoted part of a value, as written but without its quotes. `'a'"b"c` has three. */
export interface ValueSegment {
  readonly text: string;
  readonly quote: '"' | "'" | '';
}

export interface Assignment {
  readonly name: string;
  readonly value: readonly ValueSegment[];
  readonly place: Place;
}

const BLANK_LINE = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const ASSIGNMENT = /[ \t]*(?:export[ \t]+)?([A-Za-z_][\w.-]*)[ \t]*=([ \t]*)/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '' };

/** Reads the escapes of text between double quotes. */
export function unescapeQuoted(text: string): string {
  return text.replace(/\\([nrt\n"\\$`])/g, (_, character: string) => ESCAPES[character] ?? character);
}

/** Reads `NAME=value` lines, as dotenv and shell files write them. `skip` is called for every other line. */
export function* parseDotenv(input: ParserInput, skip: (place: Place) => void): Generator<Assignment> {
  const { text } = input;
  let at = 0;
  const take = (sticky: RegExp): RegExpExecArray | undefined => {
    const match = matchAt(sticky, text, at);
    if (match) at = sticky.lastIndex;
    return match;
  };
  const takeQuoted = (): ValueSegment => {
    const quote = text[at] as ValueSegment['quote'];
    let end = at + 1;
    while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw planError('syntax', `This ${quote} is never closed.`, placeIn(input, at));
    const inner = text.slice(at + 1, end);
    at = end + 1;
    return { text: inner, quote };
  };

  while (at < text.length) {
    if (take(BLANK_LINE)) continue;
    const place = placeIn(input, at);
    const [, name, gap] = take(ASSIGNMENT) ?? [];
    if (name === undefined) {
      skip(place);
      take(/[^\n]*/y);
      continue;
    }
    const segments: ValueSegment[] = [];
    // As in a shell, adjacent quoted segments are one value: 'it'\''s'.
    while (text[at] === '"' || text[at] === "'") {
      segments.push(takeQuoted());
      if (take(/\\'/y)) segments.push({ text: "'", quote: '"' });
    }
    const rest = take(/[^\n]*/y)?.[0] ?? '';
    const comment = rest.search(segments.length > 0 ? /^# |[ \t]#|$/ : gap ? /(?:^|[ \t])#|$/ : /[ \t]#|$/);
    const unquoted = rest.slice(0, comment).trimEnd();
    if (segments.length === 0 || !/^;?$/.test(unquoted)) segments.push({ text: unquoted, quote: '' });
    yield { name, value: segments, place };
  }
}
