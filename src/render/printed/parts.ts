// Takes a print apart by the kinds of its characters.
import { forEachRun, Origin, TaintedText, withOwnSyntax } from '../../gotemplate/taint.ts';
import { TextBuilder } from '../../model/limits.ts';
import { generatedLiteral, type Piece, type Printed } from '../pieces.ts';

/** In an outline, data that is more than one word of letters, digits and `_./-`. */
export const ODD_DATA: string = '\0';

export function hasOwnText({ origins }: Printed): boolean {
  return origins !== undefined && (origins === '' || origins.includes(Origin.own));
}

/** How many stretches of own text the print has. */
export function ownStretches({ origins = '' }: Printed): number {
  let count = 0;
  for (let at = 0; at < origins.length; at++) if (origins[at] === Origin.own && origins[at - 1] !== Origin.own) count++;
  return count;
}

/** Whether none of it comes from outside the plan's files. */
export function isWrittenInPlan({ origins }: Printed): boolean {
  return origins !== undefined && !origins.includes(Origin.data) && !origins.includes(Origin.includedData);
}

/** Visits the stretches that the template wrote, and the data between them. */
function forEachPart({ text, origins }: Printed, visit: (part: string, kind: Origin) => void): void {
  let data = '';
  let dataKind: Origin = Origin.planData;
  const endData = (): void => {
    if (data !== '') visit(data, dataKind);
    data = '';
    dataKind = Origin.planData;
  };
  forEachRun(origins === undefined ? text : new TaintedText(text, origins), (run, kind) => {
    if (kind === Origin.own || kind === Origin.raw) {
      endData();
      visit(run, kind);
    } else if (kind !== Origin.indentation) {
      data += run;
      if (kind !== Origin.planData) dataKind = Origin.data;
    }
  });
  endData();
}

const isWritten = (kind: Origin): boolean => kind === Origin.own || kind === Origin.raw;

/** The print's own and raw text, with a stand-in for each stretch of data. */
export function outlineOf(
  print: Printed,
  standIn: (data: string) => string = (data) => (/^\w[\w./-]*$/.test(data) ? 'x' : ODD_DATA),
): string {
  const outline = new TextBuilder();
  forEachPart(print, (part, kind) => outline.add(isWritten(kind) ? part : standIn(part)));
  return outline.toString();
}

/** Adds the print to the pieces of a file: its own and raw text as the file's, and its data as prints of their own. */
export function addParts(print: Printed, pieces: Piece[]): void {
  const { offset } = print;
  forEachPart(print, (text, kind) => {
    if (isWritten(kind)) pieces.push(generatedLiteral(text, offset));
    else if (kind === Origin.data) pieces.push({ kind: 'printed', text, offset });
    else pieces.push({ kind: 'printed', text, offset, origins: kind.repeat(text.length) });
  });
}

/** Whether its data is only words, numbers and commas, which between `[` and `]` may be several items anyway. */
export function hasOnlyItems(print: Printed): boolean {
  return !outlineOf(print, (data) => (isItems(data) ? '' : ODD_DATA)).includes(ODD_DATA);
}

/**
 * Whether a parser may read all of the print, because its data can't end the string or list that its own text puts it
 * in. So it is with what `quote` and `toJson` give, and with `[a, b]` of plain items.
 */
export function enclosesItsData(print: Printed): boolean {
  if (!/^["[{]/.test(print.text)) return false;
  if (print.origins !== withOwnSyntax(print.text).origins) return /^\[[^{\n]*$/.test(print.text) && hasOnlyItems(print);
  return !/['#]/.test(outlineOf(print, (data) => (/[\n\r]/.test(data) ? '#' : '')));
}

export function isItems(data: string): boolean {
  return /^[\w ,./-]*$/.test(data);
}

/** Like `addParts`, but only the line breaks at the two ends become the file's. */
export function addEdges(print: Printed, pieces: Piece[]): void {
  const { text, origins = '', offset } = print;
  const isOwn = (start: number, end: number): boolean => !/[^or]/.test(origins.slice(start, end));
  const lead = /^\n+ */.exec(text)?.[0].length ?? 0;
  const start = isOwn(0, lead) ? lead : 0;
  const tail = text.indexOf('\n', Math.max(text.trimEnd().length, start));
  const end = tail >= 0 && isOwn(tail, text.length) ? tail : text.length;
  pieces.push(generatedLiteral(text.slice(0, start), offset));
  pieces.push({ ...print, text: text.slice(start, end), origins: origins.slice(start, end) });
  pieces.push(generatedLiteral(text.slice(end), offset));
}
