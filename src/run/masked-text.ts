import { lastAtOrBefore, type Place, type Source } from '../model/place.ts';
import { forEachChild, isScalar, type Value, withShadowed } from '../model/value.ts';

/** Knows which stretches of the sources spell masked values. A value's stretch ends where the next value starts. */
export class MaskedText {
  readonly #starts: Map<Source, number[]> = new Map();
  readonly #masked: Map<Source, Set<number>> = new Map();

  /** Call it before the documents are merged, which takes them apart. */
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

  sourcesWithMasked(): Source[] {
    return [...this.#masked.keys()];
  }

  /** Whether a masked value's stretch reaches into the text from one offset to another. */
  covers(source: Source, from: number, to: number = from): boolean {
    const [starts, masked] = [this.#starts.get(source), this.#masked.get(source)];
    if (!starts || !masked) return masked !== undefined;
    return starts.slice(lastAtOrBefore(starts, from), lastAtOrBefore(starts, to) + 1).some((at) => masked.has(at));
  }
}
