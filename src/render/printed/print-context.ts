// The questions that `classify.ts` asks about the surroundings of one print, such as "is it a whole value?".
import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import type { Piece, Printed } from '../pieces.ts';
import { NON_WORD_DUMMY, withDummyData } from './segments.ts';

/** How many pieces after a print are searched for the text that it touches. */
const MAX_PIECES_AHEAD = 8;
/** How much of one piece, or of each end of a long line, is kept. */
const CONTEXT_LENGTH = 200;
const END_OF_LINE = /^(?:[ \t]*(?:\n|$)|[ \t]+#)/;

/** One print and the text around it. All of these texts have dummies in place of data, so data can't steer an answer. */
export class PrintContext {
  readonly print: Printed;
  readonly syntax: SyntaxContext;
  readonly format: PrintSyntax;
  /** The print itself: `x: x` for `printf "%s: %s" .a .b`. */
  readonly dummyText: string;
  /** Its line, up to the print. */
  readonly before: string;
  readonly #pieces: readonly Piece[];
  readonly #index: number;
  #after: string | undefined;

  constructor(pieces: readonly Piece[], index: number, before: string, syntax: SyntaxContext, format: PrintSyntax) {
    this.print = pieces[index] as Printed;
    this.syntax = syntax;
    this.format = format;
    this.dummyText = withDummyData(this.print);
    this.before = before;
    this.#pieces = pieces;
    this.#index = index;
  }

  /** The start of the text after the print. */
  get after(): string {
    this.#after ??= dummyTextAfter(this.#pieces, this.#index);
    return this.#after;
  }

  get hasOwnLineBreak(): boolean {
    return this.dummyText.includes('\n');
  }

  /** The print's lines after its first. The last one includes what follows the print on that line. */
  get laterLines(): string[] {
    return (this.dummyText + firstLine(this.after)).split('\n').slice(1);
  }

  /** Whether another print comes directly before it. */
  get followsPrint(): boolean {
    const previous = this.#pieces[this.#index - 1];
    return previous?.kind !== 'literal' || previous.isGenerated === true;
  }

  get isAloneOnLine(): boolean {
    return this.before.trim() === '' && END_OF_LINE.test(this.after);
  }

  /** Whether it stands where a value starts or goes on: `key: {{ . }}` or `key: text {{ . }}`. */
  get isInValue(): boolean {
    const { before, syntax } = this;
    if (syntax.bracket === '[') return before.trim() !== '';
    if (syntax.bracket) return /[:=][^,{]*$/.test(before);
    return this.format.traits.insideValue.test(before);
  }

  /** Whether it is all of a value or item: `key: {{ . }}`, `[a, {{ . }}]`, or alone on the line below its key. */
  get isWholeValue(): boolean {
    const { bracket, role } = this.syntax;
    const last = this.before.trimEnd().at(-1);
    if (last === undefined && bracket === '[') return /^\s*[,\]]/.test(this.after);
    if (last === undefined) return (role === 'value' || role === 'either') && this.isAloneOnLine;
    if (bracket) return (bracket === '[' ? '[,' : ':=').includes(last) && /^\s*[,\]}#]/.test(this.after);
    return this.format.traits.beforeValue.test(this.before) && END_OF_LINE.test(this.after);
  }
}

export function firstLine(text: string): string {
  return text.split('\n', 1)[0] as string;
}

/** The current line once `added` is appended to `line`. Of a long line only the start and the end are kept. */
export function extendLine(line: string, added: string): string {
  const lineBreak = added.lastIndexOf('\n');
  const whole = lineBreak < 0 ? line + added : added.slice(lineBreak + 1);
  return whole.length > 3 * CONTEXT_LENGTH ? whole.slice(0, CONTEXT_LENGTH) + whole.slice(-CONTEXT_LENGTH) : whole;
}

function dummyTextAfter(pieces: readonly Piece[], index: number): string {
  let after = '';
  for (const piece of pieces.slice(index + 1, index + 1 + MAX_PIECES_AHEAD)) {
    if (piece.kind === 'deferred') after += NON_WORD_DUMMY;
    else after += (piece.kind === 'literal' ? piece.text : withDummyData(piece)).slice(0, CONTEXT_LENGTH);
    if (/\S[\S\n]/.test(after)) break;
  }
  return after;
}
