// The template functions that cut, replace and indent strings. They keep each character's origin (see `taint.ts`).
import { cited } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { byteLength, sliceTextBytes } from '../bytes.ts';
import { convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import {
  joinTexts,
  mapRuns,
  Origin,
  raw,
  rememberAsSplit,
  replacementAt,
  sliceText,
  stringOf,
  TaintedText,
  TaintedTextBuilder,
  type Text,
  transformText,
  withOrigin,
} from '../taint.ts';

// Go's white space. JavaScript's has U+FEFF and lacks U+0085.
export const GO_SPACE: RegExp = /[^\S\ufeff]|\x85/;

/** What one part of a split costs in the step budget. A tainted part is two strings. */
const PART_COST = { plain: 4, tainted: 8 } as const;

/** Go's `strings.Split`. The parts keep their origins. */
export function split(text: Text, separator: string, budget: Budget): Text[] {
  const whole = stringOf(text);
  budget.spendOnCopy(occurrences(whole, separator) * (typeof text === 'string' ? PART_COST.plain : PART_COST.tainted));
  const parts = separator === '' ? Array.from(whole) : whole.split(separator);
  if (typeof text === 'string') return parts;
  let next = 0;
  return parts.map((part) => {
    const start = next;
    next += part.length + separator.length;
    return sliceText(text, start, start + part.length);
  });
}

function replaceAll(text: Text, from: string, to: Text, budget: Budget): Text {
  const whole = stringOf(text);
  budget.spendOnText(whole.length + occurrences(whole, from) * (stringOf(to).length - from.length));
  const parts = split(text, from, budget);
  const replacement = replacementAt(to, text);
  const out = new TaintedTextBuilder();
  let offset = 0;
  (from === '' ? ['', ...parts, ''] : parts).forEach((part, index) => {
    if (index > 0) out.add(replacement(offset));
    out.add(part);
    offset += (index > 0 ? from.length : 0) + stringOf(part).length;
  });
  return out.build();
}

function repeat(text: Text, times: number, budget: Budget): Text {
  if (times < 0) throw new TemplateError(`the count ${cited(String(times))} is negative.`);
  budget.spendOnText(stringOf(text).length * times);
  if (stringOf(text) === '') return text;
  return typeof text === 'string'
    ? text.repeat(times)
    : new TaintedText(text.text.repeat(times), text.origins.repeat(times));
}

/**
 * The result is raw, so it is pasted into the file. Only data that an included template printed stays data. `start`
 * gives what comes before the first line.
 */
function indent(text: Text, width: number, budget: Budget, start: (margin: string) => string): Text {
  const margin = stringOf(repeat(' ', width, budget));
  const isIncluded = typeof text !== 'string' && text.origins.includes(Origin.includedData);
  const lines = mapRuns(text, (run, origin) => {
    if (origin === Origin.indentation) return withOrigin(origin, run);
    // A replacement inside included data keeps its origin too, since how the data is read depends on it.
    if (isIncluded && (origin === Origin.inserted || origin === Origin.linePrefix)) {
      return withOrigin(origin, stringOf(replaceAll(run, '\n', `\n${margin}`, budget)));
    }
    if (origin !== Origin.includedData) return raw(stringOf(replaceAll(run, '\n', `\n${margin}`, budget)));
    const lineBreak = joinTexts([withOrigin(origin, '\n'), withOrigin(Origin.indentation, margin)]);
    return replaceAll(withOrigin(origin, run), '\n', lineBreak, budget);
  });
  const whole = joinTexts([raw(start(margin)), lines]);
  return whole === '' ? raw('') : whole;
}

function trimWhile(tainted: Text, isTrimmed: (character: string) => boolean): Text {
  const text = stringOf(tainted);
  let [start, end] = [0, text.length];
  for (const character of text) {
    if (!isTrimmed(character)) break;
    start += character.length;
  }
  while (end > start) {
    const size = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    if (!isTrimmed(text.slice(end - size, end))) break;
    end -= size;
  }
  return sliceText(tainted, start, end);
}

function substring(start: number, end: number, text: Text): Text {
  const length = byteLength(stringOf(text));
  const [from, to] = start < 0 ? [0, end] : [start, end < 0 || end > length ? length : end];
  if (from <= to && to <= length) return sliceTextBytes(text, from, to);
  throw new TemplateError(`${cited(`${start} to ${end}`)} is outside a text of ${cited(String(length))} bytes.`);
}

export const stringFunctions: FunctionTable = {
  // `replace` and `indent` take the text first, as in load_testplan, unless it is piped in, as in Sprig.
  replace: fixed(['text', 'text', 'text'], ([a, b, c], { piped, budget }) =>
    piped ? replaceAll(c, stringOf(a), b, budget) : replaceAll(a, stringOf(b), c, budget),
  ),
  indent: fixed(['any', 'any'], ([a, b], call) => {
    const [text, width] = call.piped ? [b, a] : [a, b];
    const start = (margin: string): string => (call.piped ? margin : '');
    return indent(convert('text', text, call), convert('int', width, call), call.budget, start);
  }),
  nindent: fixed(['int', 'text'], ([width, text], { budget }) =>
    indent(text, width, budget, (margin) => `\n${margin}`),
  ),
  raw: fixed(['shown'], ([value], { budget }) => raw(show(value, budget))),

  trim: fixed(['text'], ([text]) => trimWhile(text, (character) => GO_SPACE.test(character))),
  trimAll: fixed(['string', 'text'], ([characters, text]) => {
    const dropped = new Set(characters);
    return trimWhile(text, (character) => dropped.has(character));
  }),
  trimPrefix: fixed(['string', 'text'], ([prefix, text]) =>
    stringOf(text).startsWith(prefix) ? sliceText(text, prefix.length) : text,
  ),
  trimSuffix: fixed(['string', 'text'], ([suffix, text]) =>
    stringOf(text).endsWith(suffix) ? sliceText(text, 0, stringOf(text).length - suffix.length) : text,
  ),
  trunc: fixed(['int', 'text'], ([size, text]) =>
    size < 0 ? sliceTextBytes(text, size) : sliceTextBytes(text, 0, size),
  ),
  substr: fixed(['int', 'int', 'text'], ([start, end, text]) => substring(start, end, text)),
  repeat: fixed(['int', 'text'], ([times, text], { budget }) => repeat(text, times, budget)),
  nospace: fixed(['text'], ([text]) => transformText(text, (part) => part.replace(new RegExp(GO_SPACE, 'g'), ''))),
  contains: fixed(['string', 'string'], ([part, text]) => text.includes(part)),
  hasPrefix: fixed(['string', 'string'], ([prefix, text]) => text.startsWith(prefix)),
  hasSuffix: fixed(['string', 'string'], ([suffix, text]) => text.endsWith(suffix)),
  splitList: fixed(['string', 'text'], ([separator, text], { budget }) =>
    rememberAsSplit(split(text, separator, budget)),
  ),
};
