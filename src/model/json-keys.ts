import { quotedKey, type Warn } from './problems.ts';
import { foldCase } from './text.ts';
import { forEachChild, isScalar, type Value } from './value.ts';

/**
 * For a value that is handed to a workflow as JSON: warns of keys of one map, at any depth, that differ only in case.
 * The workflow function `fromJSON` ignores case in keys, so of `{http_proxy: a, HTTP_PROXY: b}` it keeps one value.
 * `omits` names values that are left out of the JSON.
 */
export function warnOfKeysThatFromJsonMerges(value: Value, warn: Warn, omits?: (value: Value) => boolean): void {
  if (isScalar(value)) return;
  const firstSpellings = new Map<string, string>();
  forEachChild(value, (child, key) => {
    if (omits?.(child)) return;
    if (value.kind === 'map') {
      const first = firstSpellings.get(foldCase(key));
      if (first === undefined) {
        firstSpellings.set(foldCase(key), key);
      } else {
        const clash = `${quotedKey(first)} and ${quotedKey(key)} are one key to fromJSON, which ignores case`;
        warn({ code: 'name', message: `${clash}, so a workflow gets only one of them. Rename one.`, place: child });
      }
    }
    warnOfKeysThatFromJsonMerges(child, warn, omits);
  });
}
