// Resolves references such as `url: http://$(db.host)`, by a depth-first search with memoization and cycle detection.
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

/** Called for a reference whose target doesn't exist. Returns true to leave it as written, false to leave it empty. */
export type OnMissing = (reference: Reference) => boolean;

export interface ReferenceOptions {
  /** All keys such as `$(stage)_url` in the plan. If given, a large map need not be searched for them. */
  readonly keysWithReferences?: ReadonlySet<string>;
  /** Called with the target of each reference. */
  readonly onRead?: (target: Value) => void;
}

/** Adds each key of the tree that holds a reference, such as `$(stage)_url`, to `keys`. */
export function collectKeysWithReferences(value: Value, keys: Set<string>): void {
  if (isScalar(value)) return;
  forEachChild(value, (child, key) => {
    if (child.keyParts) keys.add(key);
    collectKeysWithReferences(child, keys);
  });
}

/** Resolves `$(dotted.path)` against one state of the plan, which it leaves unchanged. */
export class References {
  readonly #root: Mapping;
  readonly #onMissing: OnMissing;
  readonly #options: ReferenceOptions;
  readonly #resolved: Map<Value, Value> = new Map();
  /** The values being resolved, outermost first, each with the path that it refers to. Meeting one again is a cycle. */
  readonly #inProgress: Map<Value, string> = new Map();
  readonly #copiedSize: SizeCounter = new SizeCounter();
  #joinedLength: number = 0;

  constructor(root: Mapping, onMissing: OnMissing, options: ReferenceOptions = {}) {
    this.#options = options;
    this.#root = root;
    this.#onMissing = onMissing;
  }

  /** A copy of the plan without references. */
  resolveAll(): Mapping {
    return this.#copy(this.#root, 0) as Mapping;
  }

  /**
   * Resolves the text of a scalar or the keys of a map, but not its children. A value in a cycle is returned as it is,
   * since a later file may still override a part of the cycle.
   */
  readonly tryResolve = (value: Value): Value => {
    try {
      return this.#resolve(value);
    } catch (error) {
      if (!(error instanceof PlanError) || error.code !== 'reference') throw error;
      this.#inProgress.clear();
      return value;
    }
  };

  /** Concatenates text and references. A list or map is inserted as JSON. */
  join(parts: Parts): string {
    const texts = parts.map((part) => {
      if (typeof part === 'string') return part;
      const target = this.#find(part);
      if (!target) return this.#onMissing(part) ? partsAsWritten([part]) : '';
      const value = this.#resolve(target);
      const text = isScalar(value) ? value.text : compactJson(this.#copy(value, 0));
      this.#joinedLength += text.length;
      checkTextLength(this.#joinedLength, part);
      return text;
    });
    return texts.join('');
  }

  #copy(original: Value, depth: number): Value {
    const value = this.#resolve(original);
    this.#copiedSize.add(1, isScalar(value) ? value.text.length : 0, original);
    if (isScalar(value)) return scalar(value.kind, value.text, original);
    checkDepth(depth + 1, original);
    if (isScalar(original)) this.#inProgress.set(original, wholeReference(original)?.path ?? '');
    const below = (child: Value): Value => this.#copy(child, depth + 1);
    const copy =
      value.kind === 'list'
        ? list(value.items.map(below), original)
        : mapping(original, new Map(Array.from(value.entries, ([key, child]) => [key, below(child)])));
    this.#inProgress.delete(original);
    return copy;
  }

  #resolve(value: Value): Value {
    if (value.kind === 'map') return this.#resolved.get(value) ?? this.#resolveKeys(value);
    if (!isScalar(value) || !value.parts) return value;
    if (this.#inProgress.has(value)) throw this.#cycleError(value);
    if (!this.#resolved.has(value)) this.#resolveChain(value);
    return this.#resolved.get(value) as Value;
  }

  /** Resolves a scalar after its targets. It is iterative, since a → b → c → … can be longer than the call stack. */
  #resolveChain(start: Scalar): void {
    const stack = [{ value: start, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { value } = top;
      const part = value.parts?.[top.next++];
      if (part === undefined) {
        const whole = wholeReference(value);
        const target = whole && this.#find(whole);
        this.#resolved.set(
          value,
          target ? this.#resolve(target) : scalar('string', this.join(value.parts ?? []), value),
        );
        this.#inProgress.delete(value);
        stack.pop();
      } else if (typeof part !== 'string') {
        this.#inProgress.set(value, part.path);
        const target = this.#find(part);
        if (!target || !isScalar(target) || !target.parts || this.#resolved.has(target)) continue;
        if (this.#inProgress.has(target)) throw this.#cycleError(target);
        stack.push({ value: target, next: 0 });
      }
    }
  }

  #resolveKeys(map: Mapping): Value {
    // In `{stage: qa, $(stage)_url: x}` the key refers to its own map. Until that is done, lookups see it as written.
    this.#resolved.set(map, map);
    const keys = this.#options.keysWithReferences;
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
    this.#resolved.set(map, renamed);
    return renamed;
  }

  #find({ path }: Reference): Value | undefined {
    const target = lookup(this.#root, path.trim(), (parent, key) => childOf(this.#resolve(parent), key));
    if (target) this.#options.onRead?.(target);
    return target;
  }

  #cycleError(repeated: Value): PlanError {
    const paths = [...this.#inProgress.values()].slice([...this.#inProgress.keys()].indexOf(repeated));
    const cycle = [paths.at(-1), ...paths];
    const shown = cycle.length > 20 ? [...cycle.slice(0, 10), '…', ...cycle.slice(-10)] : cycle;
    return planError(
      'reference',
      `These references form a cycle: ${shown.join(' → ')}. Give one of them a value.`,
      repeated,
    );
  }
}

/** The reference in `port: $(db.port)`, which is the entire unquoted value and takes the type of its target. */
function wholeReference({ parts }: Scalar): Reference | undefined {
  const first = parts?.[0];
  return typeof first === 'object' && first.whole ? first : undefined;
}
