import type { PlanError } from '../../model/errors.ts';
import { cited, planError, quotedKey } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import { childrenOf, type Value } from '../../model/value.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';

/**
 * The error for `*name` with no `&name` before it. If an earlier file has that anchor, it shows how to read the value.
 */
export function unknownAliasError(
  input: ParserInput,
  name: string,
  anchors: Iterable<string>,
  offset: number,
): PlanError {
  const { earlier } = input;
  const expression = earlier && expressionFor(earlier, name, []);
  const suggestion = didYouMean(name, anchors);
  const hint = expression
    ? ` An anchor doesn't reach into a later file. Write {{ ${expression} | toJson }} in place of the alias.`
    : `${suggestion && ` ${cited(suggestion.trim())}`} If the value is text, put it in quotes.`;
  return planError('syntax', `No anchor comes before this alias in its document.${hint}`, placeIn(input, offset));
}

/** The template expression that reads the first value with this anchor: `.Data.base` or `index .Data "my-jobs" 0`. */
function expressionFor(value: Value, anchor: string, path: readonly (string | number)[]): string | undefined {
  if (value.anchor === anchor) {
    const steps = path.map((step) => (typeof step === 'number' ? step : quotedKey(step)));
    const areFields = path.every((step) => typeof step === 'string' && /^[A-Za-z_]\w*$/.test(step));
    return areFields ? ['.Data', ...path].join('.') : ['index .Data', ...steps].join(' ');
  }
  for (const [key, child] of childrenOf(value)) {
    const found = expressionFor(child, anchor, [...path, value.kind === 'list' ? Number(key) : key]);
    if (found) return found;
  }
  return undefined;
}
