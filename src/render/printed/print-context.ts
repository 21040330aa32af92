// The questions that `classify.ts` asks about the surroundings of one print, such as "is it a whole value?".
import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import type { Piece, Printed } from '../pieces.ts';
import { hasOwnText, NON_WORD_DUMMY, WORD_DUMMY, withDummyData } from './segments.ts';

/** A longer line is summarized, so that a line with thousands of prints doesn't take quadratic time. */
const MAX_LINE_LENGTH = 600;
/** How much of each end of such a line is kept as it is, once its words and blanks have been shortened. */
const KEPT_END_LENGTH = 100;
const END_OF_LINE = /^(?:[ \t]*(?:\n|$)|[ \t]+#)/;

interface Surroundings {
  readonly before: string;
  readonly after: string;
  readonly previous: Piece | undefined;
}

/** One print and the text around it. All of these texts have dummies in place of data, so data can't steer an answer. */
export class PrintContext {
  readonly print: Printed;
  readonly syntax: SyntaxContext;
  readonly format: PrintSyntax;
  /** The print itself: `x: x` for `printf "%s: %s" .a .b`. */
  readonly dummyText: string;
  /** Its line, up to the print. */
  readonly before: string;
  /** The start of the text after the print: see `summarizeFollowingText`. */
  readonly after: string;
  /** Whether another print comes directly before it. */
  readonly followsPrint: boolean;

  constructor(print: Printed, { before, after, previous }: Surroundings, syntax: SyntaxContext, format: PrintSyntax) {
    this.print = print;
    this.syntax = syntax;
    this.format = format;
    this.dummyText = withDummyData(print);
    this.before = before;
    this.after = after;
    this.followsPrint = previous?.kind !== 'literal' || previous.isGenerated === true;
  }

  get hasOwnLineBreak(): boolean {
    return this.dummyText.includes('\n');
  }

  /** The print's lines after its first. The last one includes what follows the print on that line. */
  get laterLines(): string[] {
    return (this.dummyText + firstLine(this.after)).split('\n').slice(1);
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

/** The current line once `added` is appended to `line`. */
export function extendLine(line: string, added: string): string {
  const lineBreak = added.lastIndexOf('\n');
  const whole = lineBreak < 0 ? line + added : added.slice(lineBreak + 1);
  return whole.length > MAX_LINE_LENGTH ? summarizeLine(whole) : whole;
}

/**
 * Shortens a line without changing any answer of `PrintContext`. Those depend on its indentation, on its two ends, on
 * whether it has a `: `, `:` or `=`, and on which of `:=,{` comes last.
 */
function summarizeLine(line: string): string {
  const indentation = line.search(/[^ -]|$/);
  const rest = line.slice(indentation).replace(/([ \t])[ \t]+|([^\s:=,[\]{}"'#&!]{2})[^\s:=,[\]{}"'#&!]+/g, '$1$2');
  const middle = rest.slice(KEPT_END_LENGTH, -KEPT_END_LENGTH);
  if (middle.length < KEPT_END_LENGTH) return line.slice(0, indentation) + rest;
  const separator = /:\s/.exec(rest)?.[0] ?? /[:=]/.exec(middle)?.[0] ?? '';
  const lastPunctuation = middle.replace(/[^:=,{]+/g, '').slice(-1);
  const parts = [rest.slice(0, KEPT_END_LENGTH), separator, lastPunctuation, rest.slice(-KEPT_END_LENGTH)];
  return line.slice(0, indentation) + parts.join(WORD_DUMMY);
}

const DUMMIES = `[${WORD_DUMMY}${NON_WORD_DUMMY}]`;
/** Blanks, any blank lines, any data, and the first character after those. */
const FOLLOWING_TEXT = new RegExp(String.raw`^([ \t]*)(\n\s*)?(${DUMMIES}?)${DUMMIES}*([ \t]?)[ \t]*(.?)`, 's');

/**
 * For each print with own text, at its index, the dummy text after it, up to the first character that is neither blank
 * nor data. Repeated data and blank lines are shortened to one. `maxMargin` is the deepest indentation of a block scalar:
 * more spaces than that make no difference.
 */
export function summarizeFollowingText(pieces: readonly Piece[], maxMargin: number): (string | undefined)[] {
  const summaries = new Array<string | undefined>(pieces.length);
  let after = '';
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index] as Piece;
    if (piece.kind === 'printed' && hasOwnText(piece)) summaries[index] = after;
    let text = NON_WORD_DUMMY;
    if (piece.kind !== 'deferred') text = piece.kind === 'literal' ? piece.text : withDummyData(piece);
    const [, blanks = '', lineBreak, data, space, next] = FOLLOWING_TEXT.exec(text + after) as RegExpExecArray;
    after = `${blanks.slice(0, Math.max(maxMargin, MAX_LINE_LENGTH))}${lineBreak ? '\n' : ''}${data}${space}${next}`;
  }
  return summaries;
}
