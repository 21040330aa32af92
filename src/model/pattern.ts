import { childrenOf, type Value, withShadowed } from './value.ts';

interface MatchOptions {
  /**
   * Match generously, since a missed secret leaks. A key with dots also counts as nested keys, so the patterns
   * `**.password` and `db` both match the key `"db.password"`. Values that a duplicate key replaced match too.
   */
  readonly forSecrets?: boolean;
  /** If `root` is a subtree of the plan, the keys that lead to it. The pattern is matched against the whole path. */
  readonly path?: readonly string[];
}

/**
 * The values whose path matches a glob such as `services.*.port` or `**.password`. `*` matches any text within one key,
 * and `**` any number of keys. The search does not descend into a value that has matched.
 */
export function matchPattern(root: Value, pattern: string, { forSecrets, path = [] }: MatchOptions = {}): Value[] {
  const segments = pattern.split('.');
  const matches: Value[] = [];
  // The pattern runs as a nondeterministic finite automaton (NFA) over the keys of a path. A state is the number of
  // pattern segments matched so far. `**` may match no key at all, so a state before it also implies the state after
  // it.
  const epsilonClosure = (states: number[]): number[] => {
    const all = new Set(states);
    for (const state of all) if (segments[state] === '**') all.add(state + 1);
    return [...all];
  };
  const advance = (state: number, key: string): number[] => {
    if (state === segments.length || segments[state] === '**') return [state];
    // A key with dots, such as "a.b", can match several segments of the pattern at once.
    for (let end = state + 1; end <= segments.length; end++) {
      if (matchesWildcard(segments.slice(state, end).join('.'), key)) return [end];
      if (!key.includes('.')) break;
    }
    return [];
  };
  const afterSegment = (states: number[], key: string): number[] =>
    epsilonClosure(states.flatMap((state) => advance(state, key)));
  const afterKey = (states: number[], key: string): number[] => {
    const whole = afterSegment(states, key);
    if (!forSecrets || !/[.[]/.test(key)) return whole;
    // Spring's `users[0].password` also counts as `users[0]`, `password`, and as `users`, `0`, `password`.
    const spellings = [key, key.replace(/\[(\d+)\]/g, '.$1').replace(/^\./, '')];
    return [...whole, ...spellings.flatMap((spelling) => spelling.split('.').reduce(afterSegment, states))];
  };
  const visit = (value: Value, states: number[], isBelowTop: boolean): void => {
    if (isBelowTop && states.includes(segments.length)) matches.push(value);
    else if (states.length > 0) {
      for (const [key, child] of childrenOf(value)) {
        const next = afterKey(states, key);
        for (const version of forSecrets ? withShadowed(child) : [child]) visit(version, next, true);
      }
    }
  };
  visit(root, path.reduce(afterKey, epsilonClosure([0])), path.length > 0);
  return matches;
}

/** Whether one key matches a pattern in which `*` stands for any text. */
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
