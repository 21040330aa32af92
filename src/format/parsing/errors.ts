// Syntax errors that the parsers of all formats share.
import { PlanError } from '../../model/errors.ts';
import { isSizeLimit } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { planError, quoted } from '../../model/problems.ts';
import { type ParserInput, placeIn } from './parser-input.ts';

/** Characters that come from pasting out of a web page or word processor, each with the hint to add to an error. */
const PASTE_HINTS: readonly (readonly [RegExp, string])[] = [
  [/\u00a0/, ' This line holds a no-break space (U+00A0); make it a plain space.'],
  [/^\s*```/, ' This line is a Markdown code fence; remove it.'],
  [/[\u2018\u2019\u201c\u201d]/, ' This line holds curly quotes; only straight ones make a string.'],
];

/**
 * A syntax error at an offset of the parser's input. An offset at the end moves back to the last line that is not
 * blank, and the marker words that stand for printed values are shown as `…`.
 */
export function syntaxError(input: ParserInput, message: string, offset: number): PlanError {
  const marker = input.substitutions && new RegExp(`${input.substitutions.prefix}\\w*`, 'g');
  const at = Math.min(offset, Math.max(input.text.trimEnd().length - 1, 0));
  const place = placeIn(input, at);
  const line = place.source.line(place.source.position(place.offset).line);
  const hint = PASTE_HINTS.find(([pattern]) => pattern.test(line))?.[1] ?? '';
  return planError('syntax', (marker ? message.replace(marker, '…') : message) + hint, place);
}

export function duplicateKeyError(key: string, first: Place, second: Place): PlanError {
  const { line } = first.source.position(first.offset);
  return planError('syntax', `The key ${quoted(key)} is already set on line ${line}. Remove or rename one.`, second);
}

/**
 * Returns undefined if the text is invalid. A size limit still throws, or oversized data would pass as a plain string.
 */
export function tryParse<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PlanError && !isSizeLimit(error)) return undefined;
    throw error;
  }
}

export function isSyntaxError(error: unknown): error is PlanError {
  return error instanceof PlanError && error.code === 'syntax';
}
