import { PlanError } from '../../model/errors.ts';
import { isSizeLimit } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { planError, quoted } from '../../model/problems.ts';
import { type ParserInput, placeIn } from './parser-input.ts';

/** What copying from a web page or a word processor leaves on a line. */
const PASTED_IN: readonly (readonly [RegExp, string])[] = [
  [/\u00a0/, ' This line holds a no-break space (U+00A0); make it a plain space.'],
  [/^\s*```/, ' This line is a Markdown code fence; remove it.'],
  [/[\u2018\u2019\u201c\u201d]/, ' This line holds curly quotes; only straight ones make a string.'],
];

/** A parser's complaint. One about the end of the text points at the last line that has something on it. */
export function syntaxError(input: ParserInput, message: string, offset: number): PlanError {
  const marker = input.substitutions && new RegExp(`${input.substitutions.prefix}\\w*`, 'g');
  const at = Math.min(offset, Math.max(input.text.trimEnd().length - 1, 0));
  const place = placeIn(input, at);
  const line = place.source.line(place.source.position(place.offset).line);
  const cause = PASTED_IN.find(([sign]) => sign.test(line))?.[1] ?? '';
  return planError('syntax', (marker ? message.replace(marker, '…') : message) + cause, place);
}

export function duplicateKeyError(key: string, first: Place, second: Place): PlanError {
  const { line } = first.source.position(first.offset);
  return planError('syntax', `The key ${quoted(key)} is already set on line ${line}. Remove or rename one.`, second);
}

/** Undefined where the text doesn't parse. Data that is only too large stays an error, and doesn't turn into text. */
export function tryParse<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PlanError && !isSizeLimit(error)) return undefined;
    throw error;
  }
}
