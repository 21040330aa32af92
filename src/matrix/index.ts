import { suggestPath } from '../model/path.ts';
import { matchPattern } from '../model/pattern.ts';
import { planError, quotedKey, type Warn, withPlace } from '../model/problems.ts';
import type { List, Mapping, Value } from '../model/value.ts';
import { SearchBudget } from './budget.ts';
import { expandMatrix } from './expand.ts';

/** The jobs of each value that the input `matrix` names. */
export function expandMatrices(plan: Mapping, patterns: readonly string[], warn: Warn): Map<Value, List> {
  const steps = new SearchBudget();
  const matrices = new Map<Value, List>();
  for (const matrix of new Set(patterns.flatMap((pattern) => matchesOf(plan, pattern, warn)))) {
    try {
      matrices.set(matrix, expandMatrix(matrix, steps, warn));
    } catch (error) {
      throw withPlace(error, matrix);
    }
  }
  return matrices;
}

/** A path that is spelled out must be there, since the job that reads its output would fail without saying why. */
function matchesOf(plan: Mapping, pattern: string, warn: Warn): Value[] {
  const matches = matchPattern(plan, pattern);
  if (matches.length > 0) return matches;
  const message = `matrix ${quotedKey(pattern)} matches no key.${suggestPath(plan, pattern)}`;
  if (!pattern.includes('*')) throw planError('missing', message);
  warn({ code: 'option', message });
  return [];
}
