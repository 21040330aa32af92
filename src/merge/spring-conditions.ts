// Spring Boot keeps profiles as documents of one file, each with a condition.
import { checkDepth } from '../model/limits.ts';
import { lookup } from '../model/path.ts';
import { planError, quoted, type Warn } from '../model/problems.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';

// Spring reads a key without regard to case, dashes and underscores.
const CONDITION_PATH = 'spring.config.activate.onprofile';
const OPERATORS: readonly string[] = ['!', '&', '|', '(', ')', ','];

export interface Activation {
  /** The profiles that the condition names. */
  readonly names: readonly string[];
  readonly isActive: boolean;
}

/** Takes the condition out of a document, if it has one, and decides it. Without profiles, `default` is active. */
export function takeActivation(document: Mapping, requested: readonly string[]): Activation | undefined {
  const condition = takeAt(document, CONDITION_PATH);
  if (!condition) return undefined;
  const items = condition.kind === 'list' ? condition.items : [condition];
  if (!items.every(isScalar)) throw unreadable(condition, '');
  const text = items.map((item) => item.text).join(',');
  const tokens = text.match(/[!&|(),]|[^!&|(),\s]+/g) ?? [];
  const names = tokens.filter((token) => !OPERATORS.includes(token));
  if (tokens.length === 0) return { names, isActive: true };
  const isActive = evaluate(tokens, requested.length > 0 ? requested : ['default'], condition);
  if (isActive === undefined) throw unreadable(condition, ` ${quoted(text)}`);
  return { names, isActive };
}

/** Spring Boot wrote the condition as `spring.profiles` until 2.4. That is an ordinary key here. */
export function warnOfOldCondition(document: Value, warn: Warn): void {
  const condition = lookup(document, 'spring.profiles');
  if (condition?.kind !== 'string') return;
  const message =
    'This document is merged for every profile. To make it depend on one, write spring.config.activate.on-profile in place of spring.profiles.';
  warn({ code: 'source', message, place: condition });
}

/** Removes the value at a path, which may be written as nested keys, dotted keys or both, and the maps that it leaves empty. */
function takeAt(map: Mapping, path: string): Value | undefined {
  const start = path.slice(0, 2);
  for (const [key, child] of map.entries) {
    if (key.slice(0, 2).toLowerCase() !== start) continue;
    const step = key.toLowerCase().replace(/[-_]/g, '');
    const leadsOn = child.kind === 'map' && path.startsWith(`${step}.`);
    const found = leadsOn ? takeAt(child, path.slice(step.length + 1)) : step === path ? child : undefined;
    if (!found) continue;
    if (!leadsOn || child.entries.size === 0) map.entries.delete(key);
    return found;
  }
  return undefined;
}

/** `!` binds before `&`, and `&` before `|` and the comma. Undefined for tokens that are no expression. */
function evaluate(tokens: readonly string[], active: readonly string[], condition: Value): boolean | undefined {
  let at = 0;
  let isBroken = false;
  const take = (...expected: string[]): boolean => expected.includes(tokens[at] ?? '') && ++at > 0;
  const operand = (depth: number): boolean => {
    checkDepth(depth, condition);
    if (take('!')) return !operand(depth + 1);
    if (take('(')) {
      const inner = any(depth + 1);
      isBroken ||= !take(')');
      return inner;
    }
    const name = tokens[at++] ?? ',';
    isBroken ||= OPERATORS.includes(name);
    return active.includes(name);
  };
  const all = (depth: number): boolean => {
    let result = operand(depth);
    while (take('&')) result = operand(depth) && result;
    return result;
  };
  const any = (depth: number): boolean => {
    let result = all(depth);
    while (take('|', ',')) result = all(depth) || result;
    return result;
  };
  const result = any(0);
  return isBroken || at !== tokens.length ? undefined : result;
}

function unreadable(condition: Value, shown: string): Error {
  return planError(
    'syntax',
    `The on-profile condition${shown} can't be read. Write a profile, a list of them, or an expression such as "qa & !eu".`,
    condition,
  );
}
