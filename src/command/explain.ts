import { compactJson } from '../format/dump/json.ts';
import { lookup, missingKeyError } from '../model/path.ts';
import { describePlace } from '../model/place.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { HIDDEN, type Secrets } from '../run/secrets.ts';
import type { Paint } from '../write/colour.ts';
import { defuse } from '../write/defuse.ts';

interface Step {
  readonly origin: string;
  /** Undefined where the key went away. */
  readonly value: Value | undefined;
  readonly text: string;
  readonly verb: 'set' | 'overrode' | 'resolved' | 'removed';
}

/** Follows one key, or every key below it, through the stages of a plan. */
export class History {
  readonly #key: string;
  readonly #secrets: Secrets;
  readonly #steps: Map<string, Step[]> = new Map();

  constructor(key: string, secrets: Secrets) {
    this.#key = key;
    this.#secrets = secrets;
  }

  readonly observe = (plan: Mapping, cause?: Value): void => {
    // A patch can set a masked value that a later one overrides.
    if (cause) this.#secrets.collect(plan);
    const present = new Map(leavesOf(this.#key === '.' ? plan : lookup(plan, this.#key), this.#key));
    for (const [path, value] of present) {
      const steps = this.#steps.get(path) ?? [];
      const last = steps.at(-1);
      const text = isScalar(value) && value.kind !== 'string' ? value.text || 'null' : compactJson(value);
      const sameLine = last?.value?.source === value.source && last.value.offset === value.offset;
      if (sameLine && last.text === text) continue;
      const verb = !last?.value ? 'set' : sameLine && !cause ? 'resolved' : 'overrode';
      // A patch changes a list in place, so the list doesn't know of it.
      const origin = describePlace(sameLine && cause ? nearestIn(cause, path) : value);
      this.#steps.set(path, [...steps, { origin, value, text, verb }]);
    }
    for (const [path, steps] of this.#steps) {
      const last = steps.at(-1)?.value;
      if (present.has(path) || !last) continue;
      if (cause) {
        steps.push({ origin: describePlace(nearestIn(cause, path)), value: undefined, text: '', verb: 'removed' });
      } else this.#steps.delete(path);
    }
  };

  describe(plan: Mapping, paint: Paint): string {
    if (this.#steps.size === 0) throw missingKeyError(plan, this.#key);
    const safe = (text: string): string => defuse(this.#secrets.redact(text));
    const blocks = Array.from(this.#steps, ([path, steps]) => {
      const final = lookup(plan, path);
      const shown = ({ text }: Step): string => (final && this.#secrets.isMasked(final) ? HIDDEN : safe(text));
      const last = steps.at(-1) as Step;
      if (!last.value && final) return '';
      const width = Math.max(...steps.map(({ origin }) => origin.length));
      const lines = steps.map((step) => {
        const what = step.value ? `${paint('dim', step.verb.padEnd(8))}  ${shown(step)}` : paint('dim', step.verb);
        return `  ${safe(step.origin.padEnd(width))}  ${what}\n`;
      });
      return `${paint('bold', safe(path))} ${last.value ? `= ${shown(last)}` : 'is not set'}\n${lines.join('')}`;
    });
    return blocks.filter(Boolean).join('\n');
  }
}

function* leavesOf(value: Value | undefined, path: string): Generator<[string, Value]> {
  if (value?.kind === 'map' && (value.entries.size > 0 || path === '.')) {
    for (const [key, child] of value.entries) yield* leavesOf(child, path === '.' ? key : `${path}.${key}`);
  } else if (value) {
    yield [path, value];
  }
}

/** The deepest value of a layer on the way to a path. */
function nearestIn(cause: Value, path: string): Value {
  for (let end = path.length; end > 0; end = path.lastIndexOf('.', end - 1)) {
    const found = lookup(cause, path.slice(0, end));
    if (found) return found;
  }
  return cause;
}
