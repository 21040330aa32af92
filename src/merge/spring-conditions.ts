// Spring Boot's conditional documents. A document with keys under `spring.config.activate` loads only if they hold:
//
//   spring.config.activate.on-profile: qa & !eu
//   spring.config.activate.on-cloud-platform: kubernetes
import { checkDepth } from '../model/limits.ts';
import { lookup } from '../model/path.ts';
import { planError, quoted, quotedKey, type Warn } from '../model/problems.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { relaxedName } from './relaxed-binding.ts';

/** In the form that `relaxedName` gives. */
const CONDITION_PREFIX = 'spring.config.activate.';
/** `on-profile`, or one item of it as .properties spells a list: `on-profile[0]`, `on-profile.0` or `on-profile[]`. */
const ON_PROFILE = /^onprofile(?:\[\d*\]|\.\d+)?$/;
const ON_CLOUD_PLATFORM = 'oncloudplatform';
const OPERATORS: readonly string[] = ['!', '&', '|', '(', ')', ','];

export interface Activation {
  /** The profiles that the condition names. */
  readonly profiles: readonly string[];
  readonly isActive: boolean;
}

/** A key under `spring.config.activate`. */
interface Condition {
  /** The rest of its path, as `relaxedName` gives it. */
  readonly name: string;
  readonly key: string;
  readonly value: Value;
}

/** Removes the conditions from a document and evaluates them. Undefined if it has none. */
export function takeActivation(document: Mapping, requested: readonly string[], warn: Warn): Activation | undefined {
  const conditions = takeConditions(document, '');
  if (conditions.length === 0) return undefined;
  const activation = evaluateProfiles(
    conditions.filter(({ name }) => ON_PROFILE.test(name)),
    requested.length > 0 ? requested : ['default'],
  );
  if (!activation.isActive) return activation;
  const platform = conditions.findLast(({ name }) => name === ON_CLOUD_PLATFORM)?.value;
  // Outside a cloud platform, Spring loads the document only if it asks for `none`.
  if (platform && !(isScalar(platform) && /^(?:none)?$/i.test(platform.text.trim()))) {
    const message =
      'This document is skipped, since no cloud platform is detected here. To load it, make it depend on a profile with spring.config.activate.on-profile.';
    warn({ code: 'source', message, place: platform });
    return { ...activation, isActive: false };
  }
  for (const { key, value } of conditions.filter(({ name }) => !isKnown(name))) {
    const message = `The condition ${quotedKey(key)} is unknown, so this document is merged without regard to it. Write spring.config.activate.on-profile.`;
    warn({ code: 'source', message, place: value });
  }
  return activation;
}

/** Before Spring Boot 2.4, the condition was written as `spring.profiles`. That is an ordinary key here. */
export function warnOfLegacyCondition(document: Value, warn: Warn): void {
  const condition = lookup(document, 'spring.profiles');
  if (!condition || condition.kind === 'map' || condition.kind === 'null') return;
  const message =
    'This document is merged for every profile. To make it depend on one, write spring.config.activate.on-profile in place of spring.profiles.';
  warn({ code: 'source', message, place: condition });
}

function isKnown(name: string): boolean {
  return name === ON_CLOUD_PLATFORM || ON_PROFILE.test(name);
}

/**
 * Finds the conditions, whether their keys are nested, dotted or both. It removes the known ones, and the maps that
 * they leave empty. `prefix` is the path of `map`.
 */
function takeConditions(map: Mapping, prefix: string): Condition[] {
  const conditions: Condition[] = [];
  for (const [key, value] of map.entries) {
    const path = prefix + relaxedName(key);
    const isCondition = path.startsWith(CONDITION_PREFIX);
    if (value.kind === 'map' && value.entries.size > 0 && (isCondition || CONDITION_PREFIX.startsWith(`${path}.`))) {
      const inner = takeConditions(value, `${path}.`);
      if (path === `${CONDITION_PREFIX}onprofile` && !inner.every(({ name }) => isKnown(name)))
        throw invalidConditionError(value, '');
      for (const condition of inner) conditions.push(condition);
      if (value.entries.size === 0) map.entries.delete(key);
    } else if (isCondition) {
      const name = path.slice(CONDITION_PREFIX.length);
      conditions.push({ name, key, value });
      if (isKnown(name)) map.entries.delete(key);
    }
  }
  return conditions;
}

/** The items of a list are alternatives. Of two spellings of one key, the last wins. */
function evaluateProfiles(conditions: readonly Condition[], active: readonly string[]): Activation {
  const values = [...new Map(conditions.map(({ name, value }) => [name, value])).values()];
  const [first] = values;
  const items = values.flatMap((value) => (value.kind === 'list' ? value.items : value));
  if (!items.every(isScalar)) throw invalidConditionError(first as Value, '');
  const text = items.map((item) => item.text).join(',');
  const tokens = text.match(/[!&|(),]|[^!&|(),\s]+/g) ?? [];
  const profiles = tokens.filter((token) => !OPERATORS.includes(token));
  if (!first || tokens.length === 0) return { profiles, isActive: true };
  const isActive = evaluateExpression(tokens, active, first);
  if (isActive === undefined) throw invalidConditionError(first, ` ${quoted(text)}`);
  return { profiles, isActive };
}

/**
 * A recursive descent parser for profile expressions. `!` binds tighter than `&`, and `&` tighter than `|` and the
 * comma. Undefined if the tokens are no expression.
 */
function evaluateExpression(tokens: readonly string[], active: readonly string[], place: Value): boolean | undefined {
  let at = 0;
  let isInvalid = false;
  const accept = (...expected: string[]): boolean => expected.includes(tokens[at] ?? '') && ++at > 0;
  const operand = (depth: number): boolean => {
    checkDepth(depth, place);
    if (accept('!')) return !operand(depth + 1);
    if (accept('(')) {
      const inner = disjunction(depth + 1);
      isInvalid ||= !accept(')');
      return inner;
    }
    const name = tokens[at++];
    isInvalid ||= name === undefined || OPERATORS.includes(name);
    return name !== undefined && active.includes(name);
  };
  const conjunction = (depth: number): boolean => {
    let result = operand(depth);
    while (accept('&')) result = operand(depth) && result;
    return result;
  };
  const disjunction = (depth: number): boolean => {
    let result = conjunction(depth);
    while (accept('|', ',')) result = conjunction(depth) || result;
    return result;
  };
  const result = disjunction(0);
  return isInvalid || at !== tokens.length ? undefined : result;
}

function invalidConditionError(condition: Value, shownText: string): Error {
  return planError(
    'syntax',
    `The on-profile condition${shownText} can't be read. Write a profile, a list of them, or an expression such as "qa & !eu".`,
    condition,
  );
}
