// The command `explain`: shows a key's value, and each file and line that set, overrode or removed it.
import { compactJson } from '../format/dump/json.ts';
import type { Observer } from '../load/plan-builder.ts';
import { type ChildOf, lookup, missingKeyError } from '../model/path.ts';
import { describePlace } from '../model/place.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';
import type { Colourize } from '../write/console/colour.ts';
import { escapeWorkflowCommands } from '../write/console/escape-commands.ts';

/** One change to the value at a path. */
interface HistoryEntry {
  /** `file:line` */
  readonly origin: string;
  /** Undefined if the key was removed. */
  readonly value: Value | undefined;
  readonly text: string;
  /** The text to print. For a list, masked items are already `***`, since a later file may change the list in place. */
  readonly shown: string;
  readonly verb: 'set' | 'overrode' | 'resolved' | 'removed';
}

/** The nodes that were at and below a path after the previous change. The plan itself changes in place. */
interface Snapshot {
  value: Value | undefined;
  readonly children: Map<string, Snapshot>;
}

/** Observes a plan while it loads, and records the changes at and below one key. The key `.` is the whole plan. */
export class History {
  readonly #key: string;
  readonly #secrets: Secrets;
  readonly #historyByPath: Map<string, HistoryEntry[]> = new Map();
  readonly #snapshot: Snapshot = { value: undefined, children: new Map() };
  #plan: Mapping | undefined;

  constructor(key: string, secrets: Secrets) {
    this.#key = key;
    this.#secrets = secrets;
  }

  readonly observe: Observer = (plan, change) => {
    const isWhole = this.#key === '.';
    const value = isWhole ? plan : lookup(plan, this.#key);
    // An appended item has another index in the layer than in the plan, so a touched list counts as touched throughout.
    const inMaps: ChildOf = (parent, key) => (parent.kind === 'map' ? parent.entries.get(key) : parent);
    const touched = change && (isWhole ? change.touched : lookup(change.touched, this.#key, inMaps));
    if (change && !touched && value === this.#snapshot.value) return;
    this.#plan = plan;
    this.#compare(this.#snapshot, value, touched, this.#key, change?.cause);
  };

  /** Diffs a value against its snapshot. It visits only the touched keys of a map, so many small files stay cheap. */
  #compare(seen: Snapshot, value: Value | undefined, touched: Value | undefined, path: string, cause?: Value): void {
    const entries = value?.kind === 'map' && (value.entries.size > 0 || path === '.') ? value.entries : undefined;
    const touchedEntries =
      entries && value === seen.value && touched?.kind === 'map' && !touched.directive ? touched.entries : undefined;
    for (const key of touchedEntries?.keys() ?? new Set([...(entries?.keys() ?? []), ...seen.children.keys()])) {
      const child = seen.children.get(key) ?? { value: undefined, children: new Map() };
      seen.children.set(key, child);
      this.#compare(child, entries?.get(key), touchedEntries?.get(key), path === '.' ? key : `${path}.${key}`, cause);
      if (!child.value) seen.children.delete(key);
    }
    if (value && !entries) this.#recordValue(value, path, cause);
    else if (seen.value) this.#recordRemoval(path, cause);
    seen.value = value;
  }

  #recordValue(value: Value, path: string, cause: Value | undefined): void {
    const history = this.#historyByPath.get(path) ?? [];
    const last = history.at(-1);
    const text = isScalar(value) && value.kind !== 'string' ? value.text || 'null' : compactJson(value);
    const sameLine = last?.value?.source === value.source && last.value.offset === value.offset;
    if (sameLine && last.text === text) return;
    const verb = !last?.value ? 'set' : sameLine && !cause ? 'resolved' : 'overrode';
    // A patch or `--set` changes a list in place, and the list keeps its old position. Name the cause instead.
    const origin = describePlace(sameLine && cause ? deepestOnPath(cause, path) : value);
    const shown = value.kind === 'list' ? compactJson(this.#secrets.redactedValue(value)) : text;
    history.push({ origin, value, text, shown, verb });
    this.#historyByPath.set(path, history);
  }

  #recordRemoval(path: string, cause: Value | undefined): void {
    const history = this.#historyByPath.get(path);
    const last = history?.at(-1)?.value;
    // A value that has only moved, as from `a: {b: 1}` to `a.b: 1`, still has its path.
    if (!history || !last || (this.#plan && lookup(this.#plan, path) === last)) return;
    if (cause)
      history.push({
        origin: describePlace(deepestOnPath(cause, path)),
        value: undefined,
        text: '',
        shown: '',
        verb: 'removed',
      });
    else this.#historyByPath.delete(path);
  }

  /** The command's output. */
  describe(plan: Mapping, colourize: Colourize): string {
    if (this.#historyByPath.size === 0) throw missingKeyError(plan, this.#key);
    const safe = (text: string): string => escapeWorkflowCommands(this.#secrets.redact(text));
    const blocks = Array.from(this.#historyByPath, ([path, history]) => {
      const final = lookup(plan, path);
      const isMasked = history.some(({ value }) => value && this.#secrets.isMasked(value));
      const shown = (entry: HistoryEntry): string => (isMasked ? HIDDEN : safe(entry.shown));
      const hasSecretName = history.some(({ value }) => value && this.#secrets.hasSecretName(value));
      const last = history.at(-1) as HistoryEntry;
      if (!last.value && final) return '';
      const width = history.reduce((widest, { origin }) => Math.max(widest, origin.length), 0);
      const lines = history.map((entry) => {
        const what = entry.value
          ? `${colourize('dim', entry.verb.padEnd(8))}  ${shown(entry)}`
          : colourize('dim', entry.verb);
        return `  ${safe(entry.origin.padEnd(width))}  ${what}\n`;
      });
      return `${colourize('bold', hasSecretName ? HIDDEN : safe(path))} ${last.value ? `= ${shown(last)}` : 'is not set'}\n${lines.join('')}`;
    });
    return blocks.filter(Boolean).join('\n');
  }
}

/** The value of a layer at a path or, if it has none there, at the longest prefix of the path. */
function deepestOnPath(cause: Value, path: string): Value {
  for (let end = path.length; end > 0; end = path.lastIndexOf('.', end - 1)) {
    const found = lookup(cause, path.slice(0, end));
    if (found) return found;
  }
  return cause;
}
