// Two questions about own text are answered by parsing the file with the text pasted or held: which way lets the file
// load at all, and whether holding it gives another value than Go would.

import { PlanError } from '../../model/errors.ts';
import type { Source } from '../../model/place.ts';
import { childrenOf, type Value } from '../../model/value.ts';

/** `heldInside` pastes only the line breaks at the two ends of a print. */
type Change = 'pasted' | 'heldInside' | 'held';

/** For some actions, by offset, what happens to their own text whatever the verdict. */
export type Overrides = ReadonlyMap<number, Change>;

/** An action that printed own text. In a loop it may be both pasted and disputed. */
export interface Subject {
  readonly offset: number;
  isPasted: boolean;
  isDisputed: boolean;
  breaksLine: boolean;
}

export interface Trial {
  readonly overrides: Overrides;
  /** Undefined where the file doesn't load. */
  readonly documents: readonly Value[] | undefined;
  /** The line of the error. */
  readonly reached: number;
}

/** How many lines with own text, from an error upwards, may be its cause. */
const LINES_BLAMED = 4;
/** Bounds the search: a trial costs the size of the file, and at least the second figure. */
const MAX_WORK = 4_000_000;
const LEAST_WORK = 10_000;

export class Trials {
  readonly #subjects: readonly Subject[];
  readonly #source: Source;
  readonly #parse: (overrides: Overrides) => Value[];
  readonly #cost: number;
  #work: number = 0;

  /** The subjects are in the order of the source. `size` is about the length of the rendered file. */
  constructor(subjects: readonly Subject[], source: Source, size: number, parse: (overrides: Overrides) => Value[]) {
    this.#subjects = subjects;
    this.#source = source;
    this.#cost = Math.max(size, LEAST_WORK);
    this.#parse = parse;
  }

  /** The fewest changes that were found to make the file load, or else those that get furthest into it. */
  rescue(): Trial {
    let best = this.#try(new Map());
    for (let next: Trial | undefined = best; next && !best.documents; best = next ?? best) next = this.#advance(best);
    if (best.documents?.every(isLayer)) return best;
    if (best.documents) {
      // A key such as `build #1` can leave a file that parses, but not to a mapping.
      const held = this.#try(changed(new Map(), this.#subjects, 'held'));
      return held.documents?.every(isLayer) ? held : best;
    }
    for (const overrides of this.#wholesale()) {
      const trial = this.#try(overrides);
      if (trial.documents) return trial;
    }
    return best;
  }

  /** The offsets of the actions whose held text would give another value if it were pasted. */
  differences({ overrides, documents }: Trial): number[] {
    const disputed = this.#subjects.filter(({ offset, isDisputed }) => isDisputed && !overrides.has(offset));
    if (!documents || disputed.length === 0) return [];
    const differs = (subjects: readonly Subject[]): boolean | undefined => {
      const pasted = this.#try(changed(overrides, subjects, 'pasted')).documents;
      return pasted && !areEqual(pasted, documents);
    };
    const together = differs(disputed);
    if (together === false) return [];
    const alone = disputed.length > 1 ? disputed.filter((subject) => !this.#canAfford || differs([subject])) : [];
    return (alone.length === 0 && together ? disputed : alone).map(({ offset }) => offset);
  }

  get #canAfford(): boolean {
    return this.#work + this.#cost <= MAX_WORK;
  }

  /** Changes the actions on or just above the line of the error until it goes away. */
  #advance({ overrides, reached }: Trial): Trial | undefined {
    const lineOf = ({ offset }: Subject): number => this.#source.position(offset).line;
    const open = this.#subjects.filter((subject) => !overrides.has(subject.offset) && lineOf(subject) <= reached);
    for (const number of [...new Set(open.map(lineOf))].slice(-LINES_BLAMED).reverse()) {
      const line = open.filter((subject) => lineOf(subject) === number);
      const pasted = line.filter(({ isPasted }) => isPasted);
      const disputed = line.filter(({ isDisputed }) => isDisputed);
      const changes = [
        [disputed, 'pasted'] as const,
        [pasted.filter(({ breaksLine }) => breaksLine), 'heldInside'] as const,
        ...(pasted.length > 1 ? pasted.map((subject) => [[subject], 'held'] as const) : []),
        [pasted, 'held'] as const,
      ];
      for (const [subjects, change] of changes) {
        if (subjects.length === 0 || !this.#canAfford) continue;
        const trial = this.#try(changed(overrides, subjects, change));
        if (trial.reached > reached) return trial;
      }
    }
    return undefined;
  }

  /** For a cause that is far from its error: all as in Go, all held but the ends of lines, and all held. */
  #wholesale(): Overrides[] {
    const pasted = this.#subjects.filter(({ isPasted }) => isPasted);
    const disputed = this.#subjects.filter(({ isDisputed }) => isDisputed);
    const choices = [
      changed(new Map(), disputed, 'pasted'),
      changed(new Map(), pasted.some(({ breaksLine }) => breaksLine) ? pasted : [], 'heldInside'),
      changed(new Map(), pasted, 'held'),
    ].filter(({ size }) => size > 0);
    return this.#cost * choices.length <= MAX_WORK ? choices : choices.slice(-1);
  }

  #try(overrides: Overrides): Trial {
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
    ([key, child]) => (overrides.get(child.offset) === 'held' && key.includes('\n')) || hasLinesAsKey(child, overrides),
  );
}

function changed(overrides: Overrides, subjects: readonly Subject[], change: Change): Overrides {
  return new Map([...overrides, ...subjects.map(({ offset }) => [offset, change] as const)]);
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
