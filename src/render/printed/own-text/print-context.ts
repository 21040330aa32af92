// The questions that `classify.ts` asks about the surroundings of one print, such as "is it a whole value?".
import type { PrintSyntax, SyntaxContext } from '../../../format/format.ts';
import type { Piece, Printed } from '../../pieces.ts';
import { withDummyData } from '../segments.ts';
import type { TextAfter } from './surrounding-text.ts';

const END_OF_LINE = /^(?:[ \t]*(?:\n|$)|[ \t]+#)/;

interface Surroundings {
  readonly before: string;
  readonly after: TextAfter;
  readonly previous: Piece | undefined;
}

/**
 * One print and the text around it. All of these texts have dummies in place of data, so data can't steer an answer.
 */
export class PrintContext {
  readonly print: Printed;
  readonly syntax: SyntaxContext;
  readonly format: PrintSyntax;
  /** The print itself: `x: x` for `printf "%s: %s" .a .b`. */
  readonly dummyText: string;
  /** Its line, up to the print. */
  readonly before: string;
  /** The start of the text after the print, shortened. */
  readonly after: string;
  /** Whether another print comes directly before it. */
  readonly followsPrint: boolean;
  readonly #spacesAfter: number;

  constructor(print: Printed, { before, after, previous }: Surroundings, syntax: SyntaxContext, format: PrintSyntax) {
    this.print = print;
    this.syntax = syntax;
    this.format = format;
    this.dummyText = withDummyData(print);
    this.before = before;
    this.after = after.summary;
    this.#spacesAfter = after.leadingSpaces;
    this.followsPrint = previous?.kind !== 'literal' || previous.isGenerated === true;
  }

  get hasOwnLineBreak(): boolean {
    return this.dummyText.includes('\n');
  }

  /** The print's lines after its first. The last one includes what follows the print on that line. */
  get laterLines(): string[] {
    const restOfLine = ' '.repeat(this.#spacesAfter) + firstLine(this.after).replace(/^ /, '');
    return (this.dummyText + restOfLine).split('\n').slice(1);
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
