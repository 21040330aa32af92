import { PlanError } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import { type Draft, placeIn } from './format.ts';

/** A parser's complaint. One about the end of the text points at the last line that has something on it. */
export function syntaxError(draft: Draft, message: string, offset: number): PlanError {
  const marker = draft.holes && new RegExp(`${draft.holes.prefix}\\w*`, 'g');
  const at = Math.min(offset, Math.max(draft.text.trimEnd().length - 1, 0));
  return planError('syntax', marker ? message.replace(marker, '…') : message, placeIn(draft, at));
}

export function duplicateKeyError(key: string, first: Place, second: Place): PlanError {
  const { line } = first.source.position(first.offset);
  return planError('syntax', `The key ${quoted(key)} is already set on line ${line}. Remove or rename one.`, second);
}

/** Undefined where the text doesn't parse. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PlanError) return undefined;
    throw error;
  }
}
