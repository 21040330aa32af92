// Cuts a small, self-contained file out of a large one, so that one print can be parsed without all the rest. An
// excerpt is the print's entry, the entries that enclose it, and their closing brackets:
//
//   {"name": "shop", "deps": {"a": 1, "b": {{ . }}, "c": 3}}   gives   {"deps": {"b": {{ . }}}}

import type { PrintSyntax } from '../../../format/format.ts';
import { lastAtOrBefore, type Source } from '../../../model/place.ts';
import { generatedLiteral, sliceLiteral } from '../../pieces.ts';
import { dummyTextOf } from '../line-position.ts';
import { type Boundary, type Enclosure, findEntryBoundaries } from './entry-boundaries.ts';
import { applyHandling, type ClassifiedPiece } from './overrides.ts';

export class Excerpts {
  readonly #pieces: readonly ClassifiedPiece[];
  /** Where each piece starts in the file's dummy text, and at last where that ends. */
  readonly #starts: number[] = [0];
  readonly #boundaries: readonly Boundary[];
  readonly #boundaryOffsets: readonly number[];
  readonly #anchorStubsFor: ((excerpt: string) => string) | undefined;

  constructor(pieces: readonly ClassifiedPiece[], format: PrintSyntax, source: Source) {
    this.#pieces = pieces;
    const texts = pieces.map((piece) =>
      'handling' in piece ? applyHandling([piece], new Map(), source).map(dummyTextOf).join('') : dummyTextOf(piece),
    );
    for (const { length } of texts) this.#starts.push((this.#starts.at(-1) as number) + length);
    const printStartAt = (offset: number): number | undefined => {
      const index = lastAtOrBefore(this.#starts, offset);
      return pieces[index]?.kind === 'printed' ? this.#starts[index] : undefined;
    };
    this.#boundaries = findEntryBoundaries(texts.join(''), printStartAt, format);
    this.#boundaryOffsets = this.#boundaries.map(({ offset }) => offset);
    this.#anchorStubsFor = format.anchorStubsFor?.(textOfAll(pieces));
  }

  /** The excerpt around the piece at this index. */
  around(index: number): ClassifiedPiece[] {
    const { offset } = this.#pieces[index] as ClassifiedPiece;
    const first = lastAtOrBefore(this.#boundaryOffsets, this.#starts[index] as number);
    const start = this.#boundaries[first] as Boundary;
    let end = this.#boundaries[first + 1] ?? start;
    // A line that belongs to the entry can change how it is read, as the one after `- {{ "name: x" }}` does.
    if (end.continuesEntry) end = this.#boundaries[first + 2] ?? end;

    const ranges = [...outermostFirst(start.enclosure), { start: start.offset, end: end.endOfPrevious }];
    const pieces = ranges.flatMap((range) => this.#slice(range.start, range.end));
    const closers = outermostFirst(end.enclosure).map(({ closer }) => closer);
    const stubs = this.#anchorStubsFor?.(textOfAll(pieces)) ?? '';
    return [generatedLiteral(stubs, offset), ...pieces, generatedLiteral(closers.reverse().join(''), offset)];
  }

  /** No boundary lies inside a print, so only literals are cut. */
  #slice(start: number, end: number): ClassifiedPiece[] {
    const sliced: ClassifiedPiece[] = [];
    for (let index = lastAtOrBefore(this.#starts, start); (this.#starts[index] ?? end) < end; index++) {
      const piece = this.#pieces[index] as ClassifiedPiece;
      const at = this.#starts[index] as number;
      sliced.push(piece.kind === 'literal' ? sliceLiteral(piece, Math.max(start - at, 0), end - at) : piece);
    }
    return sliced;
  }
}

function outermostFirst(innermost: Enclosure | undefined): Enclosure[] {
  const enclosures: Enclosure[] = [];
  for (let enclosure = innermost; enclosure; enclosure = enclosure.parent) enclosures.push(enclosure);
  return enclosures.reverse();
}

function textOfAll(pieces: readonly ClassifiedPiece[]): string {
  return pieces.map((piece) => (piece.kind === 'deferred' ? '' : piece.text)).join('');
}
