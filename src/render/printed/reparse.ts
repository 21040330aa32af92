// Two questions about own text are answered by parsing the file with the text pasted or held: which way lets the file
// load at all, and whether holding it gives another value than Go would.

import { PlanError } from '../../model/errors.ts';
import type { Source } from '../../model/place.ts';
import { childrenOf, type Value } from '../../model/value.ts';

/** `outerLineBreaks` pastes only the line breaks at the two ends of a print. */
type Change = 'pasted' | 'outerLineBreaks' | 'asData';

/** For some actions, by offset, what happens to their own text whatever the handling. */
export type Overrides = ReadonlyMap<number, Change>;

/** An action that printed own text. In a loop it may be both pasted and ambiguous. */
export interface Action {
  readonly offset: number;
  isPasted: boolean;
  isAmbiguous: boolean;
  breaksLine: boolean;
}

export interface Attempt {
  readonly overrides: Overrides;
  /** Undefined where the file doesn't load. */
  readonly documents: readonly Value[] | undefined;
  /** The line of the error. */
  readonly reached: number;
}

/** How many lines with own text, from an error upwards, may be its cause. */
const LINES_BLAMED = 4;
/** Bounds the search: a attempt costs the size of the file, and at least the second figure. */
const MAX_WORK = 4_000_000;
const LEAST_WORK = 10_000;

export class Reparser {
  readonly #actions: readonly Action[];
  readonly #source: Source;
  readonly #parse: (overrides: Overrides) => Value[];
  readonly #cost: number;
  #work: number = 0;

  /** The actions are in the order of the source. `size` is about the length of the rendered file. */
  constructor(actions: readonly Action[], source: Source, size: number, parse: (overrides: Overrides) => Value[]) {
    this.#actions = actions;
    this.#source = source;
    this.#cost = Math.max(size, LEAST_WORK);
    this.#parse = parse;
  }

  /** The fewest changes that were found to make the file load, or else those that get furthest into it. */
  findLoadableOverrides(): Attempt {
    let best = this.#try(new Map());
    for (let next: Attempt | undefined = best; next && !best.documents; best = next ?? best) next = this.#advance(best);
    if (best.documents?.every(isLayer)) return best;
    if (best.documents) {
      // A key such as `build #1` can leave a file that parses, but not to a mapping.
      const held = this.#try(changed(new Map(), this.#actions, 'asData'));
      return held.documents?.every(isLayer) ? held : best;
    }
    for (const overrides of this.#wholesale()) {
      const attempt = this.#try(overrides);
      if (attempt.documents) return attempt;
    }
    return best;
  }

  /** The offsets of the actions whose held text would give another value if it were pasted. */
  differences({ overrides, documents }: Attempt): number[] {
    const ambiguous = this.#actions.filter(({ offset, isAmbiguous }) => isAmbiguous && !overrides.has(offset));
    if (!documents || ambiguous.length === 0) return [];
    const differs = (actions: readonly Action[]): boolean | undefined => {
      const pasted = this.#try(changed(overrides, actions, 'pasted')).documents;
      return pasted && !areEqual(pasted, documents);
    };
    const together = differs(ambiguous);
    if (together === false) return [];
    const alone = ambiguous.length > 1 ? ambiguous.filter((action) => !this.#canAfford || differs([action])) : [];
    return (alone.length === 0 && together ? ambiguous : alone).map(({ offset }) => offset);
  }

  get #canAfford(): boolean {
    return this.#work + this.#cost <= MAX_WORK;
  }

  /** Changes the actions on or just above the line of the error until it goes away. */
  #advance({ overrides, reached }: Attempt): Attempt | undefined {
    const lineOf = ({ offset }: Action): number => this.#source.position(offset).line;
    const open = this.#actions.filter((action) => !overrides.has(action.offset) && lineOf(action) <= reached);
    for (const number of [...new Set(open.map(lineOf))].slice(-LINES_BLAMED).reverse()) {
      const line = open.filter((action) => lineOf(action) === number);
      const pasted = line.filter(({ isPasted }) => isPasted);
      const ambiguous = line.filter(({ isAmbiguous }) => isAmbiguous);
      const changes = [
        [ambiguous, 'pasted'] as const,
        [pasted.filter(({ breaksLine }) => breaksLine), 'outerLineBreaks'] as const,
        ...(pasted.length > 1 ? pasted.map((action) => [[action], 'asData'] as const) : []),
        [pasted, 'asData'] as const,
      ];
      for (const [actions, change] of changes) {
        if (actions.length === 0 || !this.#canAfford) continue;
        const attempt = this.#try(changed(overrides, actions, change));
        if (attempt.reached > reached) return attempt;
      }
    }
    return undefined;
  }

  /** For a cause that is far from its error: all as in Go, all held but the ends of lines, and all held. */
  #wholesale(): Overrides[] {
    const pasted = this.#actions.filter(({ isPasted }) => isPasted);
    const ambiguous = this.#actions.filter(({ isAmbiguous }) => isAmbiguous);
    const choices = [
      changed(new Map(), ambiguous, 'pasted'),
      changed(new Map(), pasted.some(({ breaksLine }) => breaksLine) ? pasted : [], 'outerLineBreaks'),
      changed(new Map(), pasted, 'asData'),
    ].filter(({ size }) => size > 0);
    return this.#cost * choices.length <= MAX_WORK ? choices : choices.slice(-1);
  }

  #try(overrides: Overrides): Attempt {
    this.#work += this.#cost;
    try {
      const documents = this.#parse(overrides);
      const isGarbled = overrides.size > 0 && documents.some((document) => hasLinesAsKey(document, overrides));
      return isGarbled
        ? { overrides, documents: undefined, reached: 0 }
        : { overrides, documents, reached: Number.POSITIVE_INFINITY };
    } catch (error) {
      if (!(error instanceof PlanError) || (error.code !== 'syntax' && overrides.size === 0)) throw error;
      return { overrides, documents: undefined, reached: error.line ?? 0 };
    }
  }
}

function isLayer({ kind }: Value): boolean {
  return kind === 'map' || kind === 'null';
}

/** A line that is held runs into the next one's key. The file then loads, but not as anyone meant it. */
function hasLinesAsKey(value: Value, overrides: Overrides): boolean {
  return [...childrenOf(value)].some(
    ([key, child]) =>
      (overrides.get(child.offset) === 'asData' && key.includes('\n')) || hasLinesAsKey(child, overrides),
  );
}

function changed(overrides: Overrides, actions: readonly Action[], change: Change): Overrides {
  return new Map([...overrides, ...actions.map(({ offset }) => [offset, change] as const)]);
}

function areEqual(left: readonly Value[], right: readonly Value[]): boolean {
  return left.length === right.length && left.every((value, index) => isEqual(value, right[index] as Value));
}

function isEqual(a: Value, b: Value): boolean {
  if (a.kind === 'list' || b.kind === 'list')
    return a.kind === 'list' && b.kind === 'list' && areEqual(a.items, b.items);
  if (a.kind !== 'map' || b.kind !== 'map')
    return a.kind !== 'map' && b.kind !== 'map' && a.kind === b.kind && a.text === b.text;
  const keys = [...b.entries.keys()];
  return (
    [...a.entries.keys()].every((key, index) => key === keys[index]) &&
    areEqual([...a.entries.values()], [...b.entries.values()])
  );
}
