import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import type { Piece, Printed } from '../pieces.ts';
import { ODD_DATA, outlineOf } from './parts.ts';

const PIECES_AHEAD = 8;
const CONTEXT_LENGTH = 200;
const END_OF_LINE = /^(?:[ \t]*(?:\n|$)|[ \t]+#)/;

/** One print on its line. The texts are outlines, so data has no say in where a print stands. */
export class PrintContext {
  readonly print: Printed;
  readonly context: SyntaxContext;
  readonly format: PrintSyntax;
  readonly outline: string;
  /** Its line up to the print. */
  readonly before: string;
  readonly #pieces: readonly Piece[];
  readonly #index: number;
  #after: string | undefined;

  constructor(pieces: readonly Piece[], index: number, before: string, context: SyntaxContext, format: PrintSyntax) {
    this.print = pieces[index] as Printed;
    this.context = context;
    this.format = format;
    this.outline = outlineOf(this.print);
    this.before = before;
    this.#pieces = pieces;
    this.#index = index;
  }

  /** How the file goes on, far enough to show what the print touches. */
  get after(): string {
    this.#after ??= outlineAfter(this.#pieces, this.#index);
    return this.#after;
  }

  get breaksLine(): boolean {
    return this.outline.includes('\n');
  }

  /** The print's lines after its first, the last one with what follows it. */
  get laterLines(): string[] {
    return (this.outline + firstLine(this.after)).split('\n').slice(1);
  }

  get followsPrint(): boolean {
    const previous = this.#pieces[this.#index - 1];
    return previous?.kind !== 'literal' || previous.isGenerated === true;
  }

  get isAlone(): boolean {
    return this.before.trim() === '' && END_OF_LINE.test(this.after);
  }

  /** A value has begun on its line. */
  get isInValue(): boolean {
    const { before, context } = this;
    if (context.bracket === '[') return before.trim() !== '';
    if (context.bracket) return /[:=][^,{]*$/.test(before);
    return this.format.traits.insideValue.test(before);
  }

  get isWholeValue(): boolean {
    const { bracket, role } = this.context;
    const last = this.before.trimEnd().at(-1);
    if (last === undefined && bracket === '[') return /^\s*[,\]]/.test(this.after);
    if (last === undefined) return (role === 'value' || role === 'either') && this.isAlone;
    if (bracket) return (bracket === '[' ? '[,' : ':=').includes(last) && /^\s*[,\]}#]/.test(this.after);
    return this.format.traits.beforeValue.test(this.before) && END_OF_LINE.test(this.after);
  }
}

export function firstLine(text: string): string {
  return text.split('\n', 1)[0] as string;
}

/** The line that is open once more text has passed. The start and the end of a long one say all that matters. */
export function lineSoFar(line: string, passed: string): string {
  const lineBreak = passed.lastIndexOf('\n');
  const whole = lineBreak < 0 ? line + passed : passed.slice(lineBreak + 1);
  return whole.length > 3 * CONTEXT_LENGTH ? whole.slice(0, CONTEXT_LENGTH) + whole.slice(-CONTEXT_LENGTH) : whole;
}

function outlineAfter(pieces: readonly Piece[], index: number): string {
  let after = '';
  for (const piece of pieces.slice(index + 1, index + 1 + PIECES_AHEAD)) {
    if (piece.kind === 'deferred') after += ODD_DATA;
    else after += (piece.kind === 'literal' ? piece.text : outlineOf(piece)).slice(0, CONTEXT_LENGTH);
    if (/\S[\S\n]/.test(after)) break;
  }
  return after;
}
