// Splits a print into segments by the origin of its characters. `printf "- %s" .Env.A` has two: the own text `- `, and
// the data after it.
import { forEachRun, Origin, TaintedText, withOwnSyntax } from '../../gotemplate/taint.ts';
import { TextBuilder } from '../../model/limits.ts';
import { generatedLiteral, type Piece, type Printed } from '../pieces.ts';

/** In dummy text, stands for data that is one word of letters, digits and `_./-`. */
export const WORD_DUMMY: string = 'x';
/** In dummy text, stands for any other data. Such data could be syntax if a parser saw it. */
export const NON_WORD_DUMMY: string = '\0';

const OWN_TEXT = new RegExp(`[${Origin.own}${Origin.inserted}${Origin.linePrefix}${Origin.escape}]`);

/** An empty constant, `{{ "" }}`, counts as own text. */
export function hasOwnText({ origins }: Printed): boolean {
  return origins !== undefined && (origins === '' || OWN_TEXT.test(origins));
}

export function countOwnSegments({ origins = '' }: Printed): number {
  let count = 0;
  for (let at = 0; at < origins.length; at++) if (origins[at] === Origin.own && origins[at - 1] !== Origin.own) count++;
  return count;
}

/** Whether all of the print is written in the plan's files, so that none comes from `.Env` or `.Github`. */
export function isWrittenInPlan({ origins }: Printed): boolean {
  return origins !== undefined && !origins.includes(Origin.data) && !origins.includes(Origin.includedData);
}

const isPastable = (origin: Origin): boolean =>
  origin === Origin.own || origin === Origin.raw || origin === Origin.escape;

/** Visits the segments in order. Adjacent data of different origins is one segment, with the less trusted origin. */
function forEachSegment({ text, origins }: Printed, visit: (segment: string, origin: Origin) => void): void {
  let data = '';
  let dataOrigin: Origin = Origin.planData;
  const flushData = (): void => {
    if (data !== '') visit(data, dataOrigin);
    data = '';
    dataOrigin = Origin.planData;
  };
  forEachRun(origins === undefined ? text : new TaintedText(text, origins), (run, origin) => {
    if (isPastable(origin)) {
      flushData();
      visit(run, origin);
    } else if (origin !== Origin.indentation) {
      data += run;
      if (origin !== Origin.planData) dataOrigin = Origin.data;
    }
  });
  flushData();
}

/**
 * The print's own and raw text, with a dummy in place of each segment of data: `printf "%s: [%s]" .Env.A .Env.B` gives
 * `x: [x]`. A decision that is based on this text can't be steered by the data.
 */
export function withDummyData(
  print: Printed,
  dummyFor: (data: string) => string = (data) => (/^\w[\w./-]*$/.test(data) ? WORD_DUMMY : NON_WORD_DUMMY),
): string {
  const out = new TextBuilder();
  forEachSegment(print, (segment, origin) => out.add(isPastable(origin) ? segment : dummyFor(segment)));
  return out.toString();
}

/** Pastes the print: appends its own and raw text to `pieces` as literals, and each segment of data as a print. */
export function addSegments(print: Printed, pieces: Piece[]): void {
  const { offset } = print;
  forEachSegment(print, (text, origin) => {
    if (isPastable(origin)) pieces.push(generatedLiteral(text, offset));
    else if (origin === Origin.data) pieces.push({ kind: 'printed', text, offset });
    else pieces.push({ kind: 'printed', text, offset, origins: origin.repeat(text.length) });
  });
}

/**
 * Appends a print whose origins have changed. Without own text there is nothing to classify, so it is split at once.
 */
export function addRetainted(print: Printed, pieces: Piece[]): void {
  if (hasOwnText(print)) pieces.push(print);
  else addSegments(print, pieces);
}

/** Pastes only the line breaks at the two ends of the print. Of `printf "*.%s\n"`, the glob stays one print. */
export function addWithOuterLineBreaks(print: Printed, pieces: Piece[]): void {
  const { text, origins = '', offset } = print;
  const canPaste = (start: number, end: number): boolean =>
    Array.from(origins.slice(start, end)).every((origin) => isPastable(origin as Origin));
  const leadingEnd = /^\n+ */.exec(text)?.[0].length ?? 0;
  const start = canPaste(0, leadingEnd) ? leadingEnd : 0;
  const trailingStart = text.indexOf('\n', Math.max(text.trimEnd().length, start));
  const end = trailingStart >= 0 && canPaste(trailingStart, text.length) ? trailingStart : text.length;
  pieces.push(generatedLiteral(text.slice(0, start), offset));
  pieces.push({ ...print, text: text.slice(start, end), origins: origins.slice(start, end) });
  pieces.push(generatedLiteral(text.slice(end), offset));
}

/** Whether the text is only words, numbers and commas, such as `a, b`. Between `[` and `]`, data may be such items. */
export function isPlainItems(data: string): boolean {
  return /^[\w ,./-]*$/.test(data);
}

export function hasOnlyPlainItems(print: Printed): boolean {
  return !withDummyData(print, (data) => (isPlainItems(data) ? '' : NON_WORD_DUMMY)).includes(NON_WORD_DUMMY);
}

/**
 * Whether it is safe to parse the print with its data in it, because the data can't close the string or list that the
 * own text opens. True of what `quote` and `toJson` return, which is escaped, and of `[a, b]` with plain items.
 */
export function isSafeToParse(print: Printed): boolean {
  if (!/^["[{]/.test(print.text)) return false;
  const isEscapedLikeJson = print.origins === withOwnSyntax(print.text).origins.replaceAll(Origin.escape, Origin.own);
  if (!isEscapedLikeJson) return /^\[[^{\n]*$/.test(print.text) && hasOnlyPlainItems(print);
  // After an own `'` or `#`, or with a line break in the data, a parser may not see the strings where JSON does.
  return !/['#]/.test(withDummyData(print, (data) => (/[\n\r]/.test(data) ? '#' : '')));
}
