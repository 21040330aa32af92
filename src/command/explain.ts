import { compactJson } from '../format/dump/json.ts';
import type { Observer } from '../load/plan-builder.ts';
import { type ChildOf, lookup, missingKeyError } from '../model/path.ts';
import { describePlace } from '../model/place.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';
import type { Colourize } from '../write/console/colour.ts';
import { escapeWorkflowCommands } from '../write/console/escape-commands.ts';

interface Step {
  readonly origin: string;
  /** Undefined where the key went away. */
  readonly value: Value | undefined;
  readonly text: string;
  /** The text less the masked items of a list. */
  readonly shown: string;
  readonly verb: 'set' | 'overrode' | 'resolved' | 'removed';
}

/** What was last seen at a path. */
interface Seen {
  value: Value | undefined;
  readonly below: Map<string, Seen>;
}

/** Follows one key, or every key below it, through the stages of a plan. */
export class History {
  readonly #key: string;
  readonly #secrets: Secrets;
  readonly #steps: Map<string, Step[]> = new Map();
  readonly #seen: Seen = { value: undefined, below: new Map() };

  constructor(key: string, secrets: Secrets) {
    this.#key = key;
    this.#secrets = secrets;
  }

  readonly observe: Observer = (plan, change) => {
    const isWhole = this.#key === '.';
    const value = isWhole ? plan : lookup(plan, this.#key);
    // Inside a list, positions say nothing of what was touched.
    const inMaps: ChildOf = (parent, key) => (parent.kind === 'map' ? parent.entries.get(key) : parent);
    const touched = change && (isWhole ? change.touched : lookup(change.touched, this.#key, inMaps));
    if (change && !touched && value === this.#seen.value) return;
    this.#compare(this.#seen, value, touched, this.#key, change?.cause);
  };

  /** Where a map has changed in place, only its touched keys are looked at, which keeps many files linear. */
  #compare(seen: Seen, value: Value | undefined, touched: Value | undefined, path: string, cause?: Value): void {
    const entries = value?.kind === 'map' && (value.entries.size > 0 || path === '.') ? value.entries : undefined;
    const only =
      entries && value === seen.value && touched?.kind === 'map' && !touched.directive ? touched.entries : undefined;
    for (const key of only?.keys() ?? new Set([...(entries?.keys() ?? []), ...seen.below.keys()])) {
      const child = seen.below.get(key) ?? { value: undefined, below: new Map() };
      seen.below.set(key, child);
      this.#compare(child, entries?.get(key), only?.get(key), path === '.' ? key : `${path}.${key}`, cause);
      if (!child.value) seen.below.delete(key);
    }
    if (value && !entries) this.#recordValue(value, path, cause);
    else if (seen.value) this.#recordRemoval(path, cause);
    seen.value = value;
  }

  #recordValue(value: Value, path: string, cause: Value | undefined): void {
    const steps = this.#steps.get(path) ?? [];
    const last = steps.at(-1);
    const text = isScalar(value) && value.kind !== 'string' ? value.text || 'null' : compactJson(value);
    const sameLine = last?.value?.source === value.source && last.value.offset === value.offset;
    if (sameLine && last.text === text) return;
    const verb = !last?.value ? 'set' : sameLine && !cause ? 'resolved' : 'overrode';
    // A patch changes a list in place, so the list doesn't know of it.
    const origin = describePlace(sameLine && cause ? nearestIn(cause, path) : value);
    const shown = value.kind === 'list' ? compactJson(this.#secrets.redactedValue(value)) : text;
    steps.push({ origin, value, text, shown, verb });
    this.#steps.set(path, steps);
  }

  #recordRemoval(path: string, cause: Value | undefined): void {
    const steps = this.#steps.get(path);
    if (!steps?.at(-1)?.value) return;
    if (cause)
      steps.push({
        origin: describePlace(nearestIn(cause, path)),
        value: undefined,
        text: '',
        shown: '',
        verb: 'removed',
      });
    else this.#steps.delete(path);
  }

  describe(plan: Mapping, colourize: Colourize): string {
    if (this.#steps.size === 0) throw missingKeyError(plan, this.#key);
    const safe = (text: string): string => escapeWorkflowCommands(this.#secrets.redact(text));
    const blocks = Array.from(this.#steps, ([path, steps]) => {
      const final = lookup(plan, path);
      const isMasked = steps.some(({ value }) => value && this.#secrets.isMasked(value));
      const shown = (step: Step): string => (isMasked ? HIDDEN : safe(step.shown));
      const hasSecretName = steps.some(({ value }) => value && this.#secrets.hasSecretName(value));
      const last = steps.at(-1) as Step;
      if (!last.value && final) return '';
      const width = steps.reduce((widest, { origin }) => Math.max(widest, origin.length), 0);
      const lines = steps.map((step) => {
        const what = step.value
          ? `${colourize('dim', step.verb.padEnd(8))}  ${shown(step)}`
          : colourize('dim', step.verb);
        return `  ${safe(step.origin.padEnd(width))}  ${what}\n`;
      });
      return `${colourize('bold', hasSecretName ? HIDDEN : safe(path))} ${last.value ? `= ${shown(last)}` : 'is not set'}\n${lines.join('')}`;
    });
    return blocks.filter(Boolean).join('\n');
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
