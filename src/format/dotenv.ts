import type { Place } from '../model/place.ts';
import { planError } from '../model/problems.ts';
import { matchAt } from '../model/text.ts';
import { type Draft, placeIn } from './draft.ts';

/** A stretch of a value. Placeholders don't work between single quotes or after a backslash. */
export interface Stretch {
  readonly text: string;
  readonly literal: boolean;
}

export interface Assignment {
  readonly name: string;
  readonly value: readonly Stretch[];
  readonly place: Place;
}

const BLANK_LINE = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y;
const ASSIGNMENT = /[ \t]*(?:export[ \t]+)?([A-Za-z_][\w.-]*)[ \t]*=([ \t]*)/y;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '' };

/** Reads `NAME=value` lines, as dotenv and shell files write them. `skip` hears of every other line. */
export function parseDotenv(draft: Draft, skip: (place: Place) => void): Assignment[] {
  const { text } = draft;
  const assignments: Assignment[] = [];
  let at = 0;
  const take = (sticky: RegExp): RegExpExecArray | undefined => {
    const match = matchAt(sticky, text, at);
    if (match) at = sticky.lastIndex;
    return match;
  };
  const takeQuoted = (): Stretch[] => {
    const quote = text[at];
    let end = at + 1;
    while (end < text.length && text[end] !== quote) end += quote === '"' && text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw planError('syntax', `This ${quote} is never closed.`, placeIn(draft, at));
    const inner = text.slice(at + 1, end);
    at = end + 1;
    if (quote === "'") return [{ text: inner, literal: true }];
    return inner.split(/\\([nrt\n"\\$`])/).map((part, index) => {
      return index % 2 === 0 ? { text: part, literal: false } : { text: ESCAPES[part] ?? part, literal: true };
    });
  };

  while (at < text.length) {
    if (take(BLANK_LINE)) continue;
    const place = placeIn(draft, at);
    const [, name, gap] = take(ASSIGNMENT) ?? [];
    if (name === undefined) {
      skip(place);
      take(/[^\n]*/y);
      continue;
    }
    const stretches: Stretch[][] = [];
    // As in a shell, quoted stretches that touch are one value: 'it'\''s'.
    while (text[at] === '"' || text[at] === "'") {
      stretches.push(takeQuoted());
      if (take(/\\'/y)) stretches.push([{ text: "'", literal: true }]);
    }
    const rest = take(/[^\n]*/y)?.[0] ?? '';
    const comment = rest.search(gap && stretches.length === 0 ? /(?:^|[ \t])#|$/ : /[ \t]#|$/);
    const unquoted = rest.slice(0, comment).trimEnd();
    if (stretches.length === 0 || unquoted !== ';') stretches.push([{ text: unquoted, literal: false }]);
    assignments.push({ name, value: stretches.flat(), place });
  }
  return assignments;
}
