import { childrenOf, type Value, withShadowed } from './value.ts';

interface Matching {
  /** A key with dots also counts as its segments and matches where any leading ones do, and shadowed values match too. */
  readonly forSecrets?: boolean;
  /** The keys that lead to the root. */
  readonly path?: readonly string[];
}

/**
 * The values that a dotted pattern matches, less those inside another match. `*` is one segment and
 * `**` any number.
 */
export function matchPattern(root: Value, pattern: string, { forSecrets, path = [] }: Matching = {}): Value[] {
  const wanted = pattern.split('.');
  const matches: Value[] = [];
  // A state is the number of pattern segments used up so far.
  const withSkips = (states: number[]): number[] => {
    const all = new Set(states);
    for (const state of all) if (wanted[state] === '**') all.add(state + 1);
    return [...all];
  };
  const advance = (state: number, key: string): number[] => {
    if (state === wanted.length || wanted[state] === '**') return [state];
    for (let end = state + 1; end <= wanted.length; end++) {
      if (matchesWildcard(wanted.slice(state, end).join('.'), key)) return [end];
      if (!key.includes('.')) break;
    }
    return [];
  };
  const overSegment = (states: number[], key: string): number[] =>
    withSkips(states.flatMap((state) => advance(state, key)));
  const overKey = (states: number[], key: string): number[] => {
    const whole = overSegment(states, key);
    return forSecrets && key.includes('.') ? [...whole, ...key.split('.').reduce(overSegment, states)] : whole;
  };
  const visit = (value: Value, states: number[], isBelowTop: boolean): void => {
    if (isBelowTop && states.includes(wanted.length)) matches.push(value);
    else if (states.length > 0) {
      for (const [key, child] of childrenOf(value)) {
        const next = overKey(states, key);
        for (const version of forSecrets ? withShadowed(child) : [child]) visit(version, next, true);
      }
    }
  };
  visit(root, path.reduce(overKey, withSkips([0])), path.length > 0);
  return matches;
}

function matchesWildcard(pattern: string, key: string): boolean {
  if (!pattern.includes('*')) return pattern === key;
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop() ?? '';
  if (!key.startsWith(first)) return false;
  let at = first.length;
  for (const middle of rest) {
    at = key.indexOf(middle, at);
    if (at < 0) return false;
    at += middle.length;
  }
  return key.length - last.length >= at && key.endsWith(last);
}
