/**
 * The segments that remain of a path once the match in its dotted form is cut out, or undefined without a match.
 * A match of the whole path leaves its last segment, since a value needs a name.
 */
export function selectSegments(segments: readonly string[], pattern: RegExp): string[] | undefined {
  const match = pattern.exec(segments.join('.'));
  if (!match) return undefined;
  const [from, to] = [match.index, match.index + match[0].length];
  const remaining: string[] = [];
  let start = 0;
  for (const segment of segments) {
    const kept = segment.slice(0, Math.max(from - start, 0)) + segment.slice(Math.max(to - start, 0));
    const dotIsCut = start - 1 >= from && start - 1 < to;
    remaining.push((dotIsCut ? (remaining.pop() ?? '') : '') + kept);
    start += segment.length + 1;
  }
  const named = remaining.filter((segment) => segment !== '');
  return named.length > 0 ? named : segments.slice(-1);
}
