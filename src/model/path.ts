import type { PlanError } from './errors.ts';
import { planError, quotedKey } from './problems.ts';
import { didYouMean } from './suggest.ts';
import { childrenOf, type Value } from './value.ts';

export type ChildOf = (parent: Value, key: string) => Value | undefined;

export function childOf(parent: Value, key: string): Value | undefined {
  if (parent.kind === 'map') return parent.entries.get(key);
  return parent.kind === 'list' && /^(?:0|[1-9]\d*)$/.test(key) ? parent.items[Number(key)] : undefined;
}

/** The value at a dotted path. A key may itself hold dots, and a list's items are `0`, `1` and so on. */
export function lookup(value: Value, path: string, child: ChildOf = childOf): Value | undefined {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const next = child(value, path.slice(0, dot));
    const found = next && lookup(next, path.slice(dot + 1), child);
    if (found) return found;
  }
  return child(value, path);
}

/** The keys of a JSON Pointer. */
export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A hint that names the path nearest to one that isn't there. */
export function suggestPath(root: Value, path: string): string {
  return didYouMean(path, pathsBelow(root, ''));
}

export function missingKeyError(root: Value, path: string): PlanError {
  return planError('missing', `The plan has no key ${quotedKey(path)}.${suggestPath(root, path)}`);
}

function* pathsBelow(value: Value, prefix: string): Generator<string> {
  for (const [key, child] of childrenOf(value)) {
    yield prefix + key;
    yield* pathsBelow(child, `${prefix}${key}.`);
  }
}
