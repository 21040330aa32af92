import { compactJson } from '../format/dump/json.ts';
import { PlanError } from '../model/errors.ts';
import { checkDepth, checkTextLength, SizeCounter } from '../model/limits.ts';
import { childOf, lookup } from '../model/path.ts';
import { planError } from '../model/problems.ts';
import {
  copyValue,
  forEachChild,
  isScalar,
  list,
  type Mapping,
  mapping,
  type Parts,
  partsAsWritten,
  type Reference,
  type Scalar,
  scalar,
  type Value,
} from '../model/value.ts';
import { mergeValue } from './merge.ts';

/** Hears of a reference to nothing, and returns whether to leave it as written. */
export type OnMissing = (reference: Reference) => boolean;

export interface Context {
  /** Every key that holds references, as written. It saves searching a large map for them. */
  readonly keys?: ReadonlySet<string>;
  /** Hears of each value that a reference leads to. */
  readonly onRead?: (target: Value) => void;
}

/** Adds the keys of a tree that hold references. */
export function addReferringKeys(value: Value, keys: Set<string>): void {
  if (isScalar(value)) return;
  forEachChild(value, (child, key) => {
    if (child.keyParts) keys.add(key);
    addReferringKeys(child, keys);
  });
}

/** Resolves `$(dotted.path)` against one state of the plan, which it leaves unchanged. */
export class References {
  readonly #root: Mapping;
  readonly #onMissing: OnMissing;
  readonly #context: Context;
  readonly #settled: Map<Value, Value> = new Map();
  /** The values being resolved, in order, each with the path that it is waiting for. */
  readonly #waiting: Map<Value, string> = new Map();
  readonly #copied: SizeCounter = new SizeCounter();
  #joined: number = 0;

  constructor(root: Mapping, onMissing: OnMissing, context: Context = {}) {
    this.#context = context;
    this.#root = root;
    this.#onMissing = onMissing;
  }

  /** A copy of the plan without references. */
  resolveAll(): Mapping {
    return this.#copy(this.#root, 0) as Mapping;
  }

  /**
   * The value with its own text or keys resolved. One in a cycle stays as written, since a later file
   * may end the cycle.
   */
  readonly preview = (value: Value): Value => {
    try {
      return this.#settle(value);
    } catch (error) {
      if (!(error instanceof PlanError) || error.code !== 'reference') throw error;
      this.#waiting.clear();
      return value;
    }
  };

  /** The parts as one text. */
  join(parts: Parts): string {
    const texts = parts.map((part) => {
      if (typeof part === 'string') return part;
      const target = this.#find(part);
      if (!target) return this.#onMissing(part) ? partsAsWritten([part]) : '';
      const value = this.#settle(target);
      const text = isScalar(value) ? value.text : compactJson(this.#copy(value, 0));
      this.#joined += text.length;
      checkTextLength(this.#joined, part);
      return text;
    });
    return texts.join('');
  }

  #copy(original: Value, depth: number): Value {
    const value = this.#settle(original);
    this.#copied.add(1, isScalar(value) ? value.text.length : 0, original);
    if (isScalar(value)) return scalar(value.kind, value.text, original);
    checkDepth(depth + 1, original);
    if (isScalar(original)) this.#waiting.set(original, wholeReference(original)?.path ?? '');
    const below = (child: Value): Value => this.#copy(child, depth + 1);
    const copy =
      value.kind === 'list'
        ? list(value.items.map(below), original)
        : mapping(original, new Map(Array.from(value.entries, ([key, child]) => [key, below(child)])));
    this.#waiting.delete(original);
    return copy;
  }

  #settle(value: Value): Value {
    if (value.kind === 'map') return this.#settled.get(value) ?? this.#settleKeys(value);
    if (!isScalar(value) || !value.parts) return value;
    if (this.#waiting.has(value)) throw this.#cycleError(value);
    if (!this.#settled.has(value)) this.#settleChain(value);
    return this.#settled.get(value) as Value;
  }

  /** Settles the targets first, with a stack of its own, since a chain can be longer than the call stack. */
  #settleChain(start: Scalar): void {
    const stack = [{ value: start, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { value } = top;
      const part = value.parts?.[top.next++];
      if (part === undefined) {
        const whole = wholeReference(value);
        const target = whole && this.#find(whole);
        this.#settled.set(value, target ? this.#settle(target) : scalar('string', this.join(value.parts ?? []), value));
        this.#waiting.delete(value);
        stack.pop();
      } else if (typeof part !== 'string') {
        this.#waiting.set(value, part.path);
        const target = this.#find(part);
        if (!target || !isScalar(target) || !target.parts || this.#settled.has(target)) continue;
        if (this.#waiting.has(target)) throw this.#cycleError(target);
        stack.push({ value: target, next: 0 });
      }
    }
  }

  #settleKeys(map: Mapping): Value {
    // While its keys are resolved, a path through the map sees the keys that need no resolving.
    this.#settled.set(map, map);
    const { keys } = this.#context;
    const candidates = keys && keys.size < map.entries.size ? keys : map.entries.keys();
    if (![...candidates].some((key) => map.entries.get(key)?.keyParts)) return map;
    const renamed = mapping(map);
    for (const [written, child] of map.entries) {
      const key = child.keyParts ? this.join(child.keyParts) : written;
      const earlier = renamed.entries.get(key);
      renamed.entries.set(
        key,
        earlier ? (mergeValue(copyValue(earlier), copyValue(child), 'replace') as Value) : child,
      );
    }
    this.#settled.set(map, renamed);
    return renamed;
  }

  #find({ path }: Reference): Value | undefined {
    const target = lookup(this.#root, path.trim(), (parent, key) => childOf(this.#settle(parent), key));
    if (target) this.#context.onRead?.(target);
    return target;
  }

  #cycleError(repeated: Value): PlanError {
    const paths = [...this.#waiting.values()].slice([...this.#waiting.keys()].indexOf(repeated));
    const cycle = [paths.at(-1), ...paths];
    const shown = cycle.length > 20 ? [...cycle.slice(0, 10), '…', ...cycle.slice(-10)] : cycle;
    return planError(
      'reference',
      `These references form a cycle: ${shown.join(' → ')}. Give one of them a value.`,
      repeated,
    );
  }
}

function wholeReference({ parts }: Scalar): Reference | undefined {
  const first = parts?.[0];
  return typeof first === 'object' && first.whole ? first : undefined;
}
