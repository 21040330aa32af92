// Finds where the entries of a file start, and what encloses each, for `excerpts.ts`. An entry is a line, or between
// brackets an item. This needs only the format's lexer, so it works on a file that doesn't parse.

import type { PrintSyntax, SyntaxContext } from '../../../format/format.ts';
import { WORD_DUMMY } from '../segments.ts';

/** The start of an entry that has others inside it, such as the line `deps:` or the text `"deps": {`. */
export interface Enclosure {
  readonly start: number;
  readonly end: number;
  /** The bracket that closes it, or nothing if it ends by indentation. */
  readonly closer: string;
  readonly parent: Enclosure | undefined;
}

export interface Boundary {
  /** Where the entry starts. */
  readonly offset: number;
  /** Where the entry before it ends, which is before the comma between them. */
  readonly endOfPrevious: number;
  readonly enclosure: Enclosure | undefined;
  /** It is a line that is nested in the one before it, or the next line of the same block scalar. */
  readonly continuesEntry: boolean;
}

/** For an offset that lies in a print, where that print starts. */
type PrintStartAt = (offset: number) => number | undefined;

/** A bracket, a comma, or the first character of a line that isn't blank or a comment. */
interface Token {
  readonly offset: number;
  /** Set for the first character of a line. */
  readonly lineStart: number | undefined;
  readonly context: SyntaxContext;
}

/** A line, or an open bracket, and the entry that is being read inside it. */
interface Frame {
  readonly enclosure: Enclosure | undefined;
  entryStart: number;
  /** False inside a bracket that opens in the middle of a print. */
  readonly isDivisible: boolean;
}

/** The first boundary is at the start of the text, and the last at its end. None lies inside a print. */
export function findEntryBoundaries(dummyText: string, printStartAt: PrintStartAt, format: PrintSyntax): Boundary[] {
  const text = withoutUnclosedPrints(dummyText, printStartAt);
  const canCutAt = (offset: number): boolean => (printStartAt(offset) ?? offset) === offset;
  const boundaries: Boundary[] = [{ offset: 0, endOfPrevious: 0, enclosure: undefined, continuesEntry: false }];
  const lines = new LineNesting(text, format.traits.continuesByIndentation);
  let frames: Frame[] = [{ enclosure: undefined, entryStart: 0, isDivisible: true }];

  const tokens = tokensOf(text, format);
  tokens.forEach(({ offset, lineStart, context }, index) => {
    const frame = frames.at(-1) as Frame;
    const character = text[offset] as string;
    if (lineStart !== undefined) {
      if (context.bracket || context.role === 'value' || !canCutAt(lineStart)) return;
      const boundary = lines.boundaryAt(lineStart, offset, context);
      if (boundary && lineStart > 0) boundaries.push(boundary);
      if (boundary) frames = [{ enclosure: boundary.enclosure, entryStart: lineStart, isDivisible: true }];
    } else if (character === '[' || character === '{') {
      // In YAML, `a: x[0]` has no brackets. Only the context of what follows tells.
      if (tokens[index + 1]?.context.bracket !== character) return;
      const closer = character === '[' ? ']' : '}';
      const enclosure = { start: frame.entryStart, end: offset + 1, closer, parent: frame.enclosure };
      const isDivisible = frame.isDivisible && canCutAt(offset + 1);
      frames.push({ enclosure, entryStart: offset + 1, isDivisible });
      if (isDivisible)
        boundaries.push({ offset: offset + 1, endOfPrevious: offset + 1, enclosure, continuesEntry: false });
    } else if (context.bracket && frames.length > 1) {
      if (character !== ',') frames.pop();
      else if (frame.isDivisible && canCutAt(offset + 1)) {
        frame.entryStart = offset + 1;
        const endOfPrevious = printStartAt(offset) === undefined ? offset : offset + 1;
        boundaries.push({ offset: offset + 1, endOfPrevious, enclosure: frame.enclosure, continuesEntry: false });
      }
    }
  });
  boundaries.push({ offset: text.length, endOfPrevious: text.length, enclosure: undefined, continuesEntry: false });
  return boundaries;
}

/** Tracks which lines enclose the current one, by their indentation. */
class LineNesting {
  readonly #text: string;
  readonly #nests: boolean;
  /** The enclosing lines with their depths, innermost last. */
  readonly #open: { depth: number; enclosure: Enclosure }[] = [];
  #previous: { start: number; depth: number } | undefined;
  /** The current block scalar, and from its second line on, its header and first line, which sets the margin. */
  #block: { context: SyntaxContext; enclosure?: Enclosure } | undefined;

  constructor(text: string, nests: boolean) {
    this.#text = text;
    this.#nests = nests;
  }

  /** Call this for the lines in order. Undefined for the first line of a block scalar, which stays with its header. */
  boundaryAt(start: number, contentStart: number, context: SyntaxContext): Boundary | undefined {
    const previous = this.#previous;
    const previousAsEnclosure = (): Enclosure => ({
      start: previous?.start ?? 0,
      end: start,
      closer: '',
      parent: this.#open.at(-1)?.enclosure,
    });
    if (context.zone === 'block') {
      if (this.#block?.context !== context) {
        this.#block = { context };
        return undefined;
      }
      this.#block.enclosure ??= previousAsEnclosure();
      return { offset: start, endOfPrevious: start, enclosure: this.#block.enclosure, continuesEntry: true };
    }
    // A YAML list may have the indentation of its key, so an item counts as a little deeper than its column.
    const isItem = /^-\s/.test(this.#text.slice(contentStart, contentStart + '- '.length));
    const depth = this.#nests ? 2 * (contentStart - start) + Number(isItem) : 0;
    const continuesEntry = previous !== undefined && depth > previous.depth;
    if (continuesEntry) this.#open.push({ depth: previous.depth, enclosure: previousAsEnclosure() });
    while ((this.#open.at(-1)?.depth ?? -1) >= depth) this.#open.pop();
    this.#previous = { start, depth };
    return { offset: start, endOfPrevious: start, enclosure: this.#open.at(-1)?.enclosure, continuesEntry };
  }
}

/** The tokens outside quotes and comments. Of a block scalar, only the starts of lines count. */
function tokensOf(text: string, format: PrintSyntax): Token[] {
  // With a line break put in front, a match's index is the offset of the character after its first.
  const found = Array.from(`\n${text}`.matchAll(/\n[ \t]*(?=[^\s#])|[[\]{},]/g), ({ 0: match, index }) =>
    match.startsWith('\n')
      ? { offset: index + match.length - 1, lineStart: index }
      : { offset: index - 1, lineStart: undefined },
  );
  const offsets = found.map(({ offset }) => offset);
  const contexts = format.contextsAt(text, offsets);
  return found
    .map((token, index) => ({ ...token, context: contexts[index] as SyntaxContext }))
    .filter(({ lineStart, context: { zone } }) => zone === 'unquoted' || (zone === 'block' && lineStart !== undefined));
}

/**
 * Blanks out each printed bracket that nothing closes, and each printed quote that its line doesn't close. Otherwise
 * `a: {{ "[" }}WIP` would make the rest of the file one entry.
 */
function withoutUnclosedPrints(text: string, printStartAt: PrintStartAt): string {
  const openBrackets = { '[': [] as number[], '{': [] as number[] };
  const openQuotes = new Map<string, number>();
  const unclosed = new Set<number>();
  for (const { 0: found, index } of `${text}\n`.matchAll(/["'[\]{}\n]|\\"/g)) {
    if (found === '[' || found === '{') openBrackets[found].push(index);
    else if (found === ']' || found === '}') openBrackets[found === ']' ? '[' : '{'].pop();
    else if (found === '\n') {
      for (const offset of openQuotes.values()) unclosed.add(offset);
      openQuotes.clear();
    } else if (found !== '\\"' && !openQuotes.delete(found)) openQuotes.set(found, index);
  }
  for (const offset of Object.values(openBrackets).flat()) unclosed.add(offset);
  return text.replace(/["'[{]/g, (opener, offset: number) =>
    unclosed.has(offset) && printStartAt(offset) !== undefined ? WORD_DUMMY : opener,
  );
}
