import type { PlanError } from './errors.ts';
import { planError, quotedKey } from './problems.ts';
import { didYouMean } from './suggest.ts';
import { childrenOf, type Value } from './value.ts';

export type ChildOf = (parent: Value, key: string) => Value | undefined;

/** A map's value for a key, or a list's item for an index such as `'0'`. */
export function childOf(parent: Value, key: string): Value | undefined {
  if (parent.kind === 'map') return parent.entries.get(key);
  return parent.kind === 'list' && /^(?:0|[1-9]\d*)$/.test(key) ? parent.items[Number(key)] : undefined;
}

/**
 * The value at a dotted path such as `servers.0.host`. A key may itself contain dots, so every way to split the path
 * is tried: `a.b` finds `a: {b: 1}` or, failing that, `"a.b": 1`.
 */
export function lookup(value: Value, path: string, child: ChildOf = childOf): Value | undefined {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const next = child(value, path.slice(0, dot));
    const found = next && lookup(next, path.slice(dot + 1), child);
    if (found) return found;
  }
  return child(value, path);
}

/** The keys of a JSON Pointer (RFC 6901): `/a/b~1c` gives `a` and `b/c`. */
export function pointerKeys(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** ` Did you mean "db.host"?` for a mistyped path, or the empty string if the tree has no similar one. */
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
