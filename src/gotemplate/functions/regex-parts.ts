// Sprig's less common regular expression functions: finding all matches, splitting, and literal replacement.
import { replaceWithinLimit } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { rememberAsSplit, replacementAt, sliceText, stringOf, TaintedTextBuilder, type Text } from '../taint.ts';
import { NIL_LIST } from '../values.ts';
import { compile, matches } from './regex.ts';

type Span = readonly [start: number, end: number];

/** Where the pattern matches: at most `count` times, or every time if that is negative. */
function spans(pattern: string, text: Text, count: number, budget: Budget): Span[] {
  const whole = stringOf(text);
  const found: Span[] = [];
  for (const matcher of matches(compile(pattern, whole, budget), whole, budget)) {
    if (found.length === count) break;
    budget.spend(2);
    found.push([matcher.start(), matcher.end()]);
  }
  return found;
}

/** The text before, between and after the spans. */
function gaps(text: Text, found: readonly Span[]): Text[] {
  const ends = [0, ...found.map(([, end]) => end)];
  return ends.map((end, index) => sliceText(text, end, found[index]?.[0]));
}

function replaceSpans(text: Text, found: readonly Span[], replacement: Text): Text {
  const tainted = replacementAt(replacement, text);
  const out = new TaintedTextBuilder();
  gaps(text, found).forEach((gap, index) => {
    out.add(gap);
    const span = found[index];
    if (span) out.add(tainted(span[0]));
  });
  return out.build();
}

/** Go's `Regexp.Split`. An empty match at either end of the text gives no empty part. */
function splitAt(pattern: string, text: Text, count: number, budget: Budget): readonly Text[] {
  const { length } = stringOf(text);
  const all = spans(pattern, text, count, budget);
  if (count === 0) return NIL_LIST as readonly Text[];
  if (length === 0) return pattern === '' ? [] : [''];
  const inner = all.filter(([start, end]) => end > 0 && start < length);
  return rememberAsSplit(gaps(text, count < 0 ? inner : inner.slice(0, count - 1)));
}

export const regexPartFunctions: FunctionTable = {
  mustRegexMatch: fixed(['string', 'string'], ([pattern, text], { budget }) =>
    compile(pattern, text, budget).matcher(text).find(),
  ),
  regexFindAll: fixed(['string', 'text', 'int'], ([pattern, text, count], { budget }) => {
    const found = spans(pattern, text, count, budget);
    return found.length === 0 ? NIL_LIST : found.map(([start, end]) => sliceText(text, start, end));
  }),
  regexSplit: fixed(['string', 'text', 'int'], ([pattern, text, count], { budget }) =>
    splitAt(pattern, text, count, budget),
  ),
  regexReplaceAllLiteral: fixed(['string', 'text', 'text'], ([pattern, text, replacement], { budget }) =>
    replaceSpans(text, spans(pattern, text, -1, budget), replacement),
  ),
  regexQuoteMeta: fixed(['string'], ([text], { budget }) => {
    budget.spendOnCopy(text.length);
    return replaceWithinLimit(text, /[\\.+*?()|[\]{}^$]/g, (character) => `\\${character}`);
  }),
};
