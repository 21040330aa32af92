/**
 * Applies the input `select` to a path: matches the pattern against the dotted path, and returns the keys that are left
 * when the match is removed. `^prod\.` turns `prod.db.host` into `db` and `host`. Without a match the result is
 * undefined. If the whole path matches, its last key is kept, since the value needs a name.
 */
export function selectSegments(segments: readonly string[], pattern: RegExp): string[] | undefined {
  const match = pattern.exec(segments.join('.'));
  if (!match) return undefined;
  const [from, to] = [match.index, match.index + match[0].length];
  const remaining: string[] = [];
  let start = 0;
  for (const segment of segments) {
    const kept = segment.slice(0, Math.max(from - start, 0)) + segment.slice(Math.max(to - start, 0));
    // If the match removes the dot between two keys, what is left of them joins into one.
    const dotIsCut = start - 1 >= from && start - 1 < to;
    remaining.push((dotIsCut ? (remaining.pop() ?? '') : '') + kept);
    start += segment.length + 1;
  }
  const named = remaining.filter((segment) => segment !== '');
  return named.length > 0 ? named : segments.slice(-1);
}
