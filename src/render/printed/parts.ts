// Takes a print apart by the kinds of its characters.
import { forEachRun, Kind, MarkedText, withOwnSyntax } from '../../gotemplate/kinds.ts';
import { TextBuilder } from '../../model/limits.ts';
import { type Piece, type Printed, pinned } from '../pieces.ts';

/** In an outline, data that is more than one word of letters, digits and `_./-`. */
export const ODD_DATA: string = '\0';

export function hasOwnText({ kinds }: Printed): boolean {
  return kinds !== undefined && (kinds === '' || kinds.includes(Kind.own));
}

/** How many stretches of own text the print has. */
export function ownStretches({ kinds = '' }: Printed): number {
  let count = 0;
  for (let at = 0; at < kinds.length; at++) if (kinds[at] === Kind.own && kinds[at - 1] !== Kind.own) count++;
  return count;
}

/** Whether none of it comes from outside the plan's files. */
export function isWrittenInPlan({ kinds }: Printed): boolean {
  return kinds !== undefined && !kinds.includes(Kind.data) && !kinds.includes(Kind.includedData);
}

/** Visits the stretches that the template wrote, and the data between them. */
function forEachPart({ text, kinds }: Printed, visit: (part: string, kind: Kind) => void): void {
  let data = '';
  let dataKind: Kind = Kind.planData;
  const endData = (): void => {
    if (data !== '') visit(data, dataKind);
    data = '';
    dataKind = Kind.planData;
  };
  forEachRun(kinds === undefined ? text : new MarkedText(text, kinds), (run, kind) => {
    if (kind === Kind.own || kind === Kind.raw) {
      endData();
      visit(run, kind);
    } else if (kind !== Kind.indentation) {
      data += run;
      if (kind !== Kind.planData) dataKind = Kind.data;
    }
  });
  endData();
}

const isWritten = (kind: Kind): boolean => kind === Kind.own || kind === Kind.raw;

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
    if (isWritten(kind)) pieces.push(pinned(text, offset));
    else if (kind === Kind.data) pieces.push({ kind: 'printed', text, offset });
    else pieces.push({ kind: 'printed', text, offset, kinds: kind.repeat(text.length) });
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
  if (print.kinds !== withOwnSyntax(print.text).kinds) return /^\[[^{\n]*$/.test(print.text) && hasOnlyItems(print);
  return !/['#]/.test(outlineOf(print, (data) => (/[\n\r]/.test(data) ? '#' : '')));
}

export function isItems(data: string): boolean {
  return /^[\w ,./-]*$/.test(data);
}

/** Like `addParts`, but only the line breaks at the two ends become the file's. */
export function addEdges(print: Printed, pieces: Piece[]): void {
  const { text, kinds = '', offset } = print;
  const isOwn = (start: number, end: number): boolean => !/[^or]/.test(kinds.slice(start, end));
  const lead = /^\n+ */.exec(text)?.[0].length ?? 0;
  const start = isOwn(0, lead) ? lead : 0;
  const tail = text.indexOf('\n', Math.max(text.trimEnd().length, start));
  const end = tail >= 0 && isOwn(tail, text.length) ? tail : text.length;
  pieces.push(pinned(text.slice(0, start), offset));
  pieces.push({ ...print, text: text.slice(start, end), kinds: kinds.slice(start, end) });
  pieces.push(pinned(text.slice(end), offset));
}
