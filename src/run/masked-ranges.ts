import { lastAtOrBefore, type Place, type Source } from '../model/place.ts';
import { forEachChild, isScalar, type Value, withShadowed } from '../model/value.ts';

/**
 * The ranges of source text that hold masked values, so that no message quotes them. A value records only where it
 * starts, so its range is taken to end where the next value of the file starts.
 */
export class MaskedRanges {
  /** For each parsed source, the offsets of all its values, in ascending order. */
  readonly #starts: Map<Source, number[]> = new Map();
  readonly #masked: Map<Source, Set<number>> = new Map();

  /** Call this before the documents are merged, since merging changes them in place. */
  addParsed(source: Source, documents: readonly Value[]): void {
    const starts = [0];
    const visit = (value: Value): void => {
      if (value.source === source) starts.push(value.offset);
      if (!isScalar(value)) forEachChild(value, (child) => withShadowed(child).forEach(visit));
    };
    documents.forEach(visit);
    this.#starts.set(
      source,
      starts.sort((a, b) => a - b),
    );
  }

  addMasked({ source, offset }: Place): void {
    this.#masked.set(source, (this.#masked.get(source) ?? new Set<number>()).add(offset));
  }

  isParsed(source: Source): boolean {
    return this.#starts.has(source);
  }

  /** The sources that hold a masked value. */
  sources(): Source[] {
    return [...this.#masked.keys()];
  }

  /** Whether the text between two offsets overlaps a masked value. In an unparsed source, any text may. */
  covers(source: Source, from: number, to: number = from): boolean {
    const [starts, masked] = [this.#starts.get(source), this.#masked.get(source)];
    if (!starts || !masked) return masked !== undefined;
    return starts.slice(lastAtOrBefore(starts, from), lastAtOrBefore(starts, to) + 1).some((at) => masked.has(at));
  }
}
