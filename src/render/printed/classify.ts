// Own text is part of the file, as in Go, except where it stands as a value: between quotes, as a whole value, as a
// `#` or `: ` on the line of a value, and as a line break that would end a block scalar. There it is held as data.

import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import { Origin } from '../../gotemplate/taint.ts';
import { TextBuilder } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import type { Piece, Printed } from '../pieces.ts';
import { findSlots, standIn, surveyHoles } from './lines.ts';
import { enclosesItsData, hasOnlyItems, hasOwnText, isItems, ODD_DATA, outlineOf } from './parts.ts';
import { firstLine, lineSoFar, PrintContext } from './print-context.ts';

/**
 * What becomes of the own text of a print. `held` text would read the same if it were pasted, and `disputed` text is
 * held although it might not. With `signs`, only a `#` or `: ` on its first line is held.
 */
export type Verdict = 'pasted' | 'held' | 'disputed' | 'signs';

/** What may mean something to a parser in an unquoted value. */
const SIGNIFICANT = new RegExp(String.raw`^(?:[^\w./${ODD_DATA}-]|-(?!\S))|[#"'\\,[\]{}\n\r]|:(?!\S)|\s$`);
const LONE_DATA = new RegExp(String.raw`^ *${ODD_DATA}[x${ODD_DATA}]*[ \t]*(?:#|$)`);

/** A verdict for each print that has own text, at the index of its piece. */
export function judgeOwnText(pieces: readonly Piece[], format: PrintSyntax, source: Source): (Verdict | undefined)[] {
  const contexts = surveyHoles(pieces, findSlots(pieces), format);
  const brokenBlocks = new Set<SyntaxContext | undefined>();
  let before = '';
  /** Set at the first own line break on a line of the file. */
  let reach: number | undefined;

  const verdicts = pieces.map((piece, index): Verdict | undefined => {
    const context = contexts[index];
    if (piece.kind !== 'printed' || !context || !hasOwnText(piece)) {
      if (standIn(piece).includes('\n')) reach = undefined;
      before = lineSoFar(before, standIn(piece));
      return undefined;
    }
    const scene = new PrintContext(pieces, index, before, context, format);
    if (scene.breaksLine) reach ??= reachOfBreak(scene);
    const verdict = freesData(scene, reach) ? 'disputed' : judge(scene, { source, offset: piece.offset });
    if (verdict === 'disputed' && context.zone === 'block') brokenBlocks.add(context);
    before = lineSoFar(before, verdict === 'pasted' || verdict === 'signs' ? scene.outline : standIn(piece));
    return verdict;
  });
  // Go would end such a block early, so none of its line breaks is read as Go reads it.
  return verdicts.map((verdict, index) => (verdict && brokenBlocks.has(contexts[index]) ? 'disputed' : verdict));
}

function judge(scene: PrintContext, place: Place): Verdict {
  const { zone } = scene.context;
  if (zone === 'quoted') return betweenQuotes(scene);
  if (zone === 'block') return inBlock(scene);
  if (zone === 'comment') return 'pasted';
  const isWhole = scene.isWholeValue;
  // Between brackets only own text may go on at any indentation.
  const mayBeData = scene.context.bracket && scene.breaksLine && scene.isAlone ? false : isWhole || scene.isAlone;
  if (mayBeData && readsAsData(scene, place)) return 'held';
  if (isWhole && !scene.breaksLine) return asWholeValue(scene, place);
  return hasSigns(scene) ? 'signs' : 'pasted';
}

/** Inside brackets own text may close one quote and open the next. */
function betweenQuotes({ outline, context: { quote = '"', bracket } }: PrintContext): Verdict {
  const [, ...afterQuotes] = (quote === '"' ? outline.replace(/\\./g, 'x') : outline).split(quote);
  const opensNext = afterQuotes.length % 2 === 0 && /^\s*[,:=\]}]/.test(afterQuotes[0] ?? '');
  if (bracket && opensNext) return 'pasted';
  return outline.includes(quote[0] as string) || /[\\\n]/.test(outline) ? 'disputed' : 'held';
}

/** Own line breaks count if the block's margin or a blank line follows each of them. */
function inBlock(scene: PrintContext): Verdict {
  if (!scene.breaksLine) return /^\S/.test(scene.outline) ? 'held' : 'pasted';
  return scene.laterLines.every((line) => /^ *$/.test(line.slice(0, scene.context.margin))) ? 'pasted' : 'disputed';
}

/** Whether the print, read as data, is the string, list, map or items that Go would find, as one of `toJson` is. */
function readsAsData(scene: PrintContext, place: Place): boolean {
  const { print, outline, context, format } = scene;
  const mayBeItems = context.bracket === '[' && print.text.includes(',') && !scene.breaksLine && hasOnlyItems(print);
  if (mayBeItems && format.parseItems(print.text, place)) return true;
  // Data is never typed in a dotenv file or after a tag such as !!str, so there its quotes have to be the file's.
  const isUntyped =
    !format.traits.typesPrintedData || (outline.startsWith('"') && /!\S*\s+(?:&\S+\s+)?$/.test(scene.before));
  if (isUntyped || !/^["'[{]/.test(print.text)) return false;
  if (!outline.startsWith(ODD_DATA) && !enclosesItsData(print)) return false;
  return (/^"[^"\\]*"$/.test(outline) && scene.isWholeValue) || format.parseValue(print.text, place) !== undefined;
}

/** Own text that makes a string, list, map, entry or items is pasted, which keeps the data in it whole. */
function asWholeValue(scene: PrintContext, place: Place): Verdict {
  const { print, outline, before, context, format } = scene;
  if (!SIGNIFICANT.test(outline)) return 'held';
  // JSON and TOML have no bare words, so there `[a, b]` is one string.
  const hasBareWords = format.traits.hasPlainScalars;
  const isBare = (data: string): boolean => isItems(data) || /^\[[^"'{]*$/.test(outline);
  // A plain word stays in the sample, since it may be the name of an anchor.
  const sample = outlineOf(print, (data) => ((hasBareWords ? /^\w[\w-]*$/.test(data) : isBare(data)) ? data : '0'));
  if (/^\s*["'[{]/.test(sample) && format.parseValue(sample, place)) return 'pasted';
  if (context.role === 'either' && format.asStructure(sample, context, before.length, place) !== undefined) {
    return 'pasted';
  }
  if (context.bracket !== '[' || !outline.includes(',')) return 'disputed';
  if (!hasBareWords && !/["']/.test(outline)) return 'held';
  return hasSigns(scene) ? 'signs' : 'pasted';
}

function hasSigns(scene: PrintContext): boolean {
  const { bracket } = scene.context;
  const line = firstLine(scene.outline);
  if (!/#|:\s/.test(line) || !scene.isInValue) return false;
  // Between brackets a print may bring whole strings and maps, and in a map a comma ends the value.
  const unquoted = bracket ? line.replace(/"[^"]*"|'[^']*'/g, 'x') : line;
  const value = bracket === '{' ? (unquoted.split(',', 1)[0] as string) : unquoted;
  if (value.includes('#')) return true;
  const isOneLine = scene.outline.slice(line.length).trim() === '';
  return scene.format.traits.hasPlainScalars && isOneLine && /:\s/.test(value) && !value.includes('{');
}

/** The print, with each own `#` and `: ` of its first line as data. */
export function withSignsHeld(print: Printed): Printed {
  const { text, origins = '' } = print;
  const held = new TextBuilder();
  let end = 0;
  for (const { 0: sign, index } of text.matchAll(/[#\n]|:(?=\s)/g)) {
    if (origins[index] !== Origin.own) continue;
    if (sign === '\n') break;
    held.add(origins.slice(end, index) + Origin.data);
    end = index + 1;
  }
  return { ...print, origins: held.toString() + origins.slice(end) };
}

/**
 * For a line break inside a comment or a printed value, the last column at which a line is no longer part of that.
 * For any other, -1.
 */
function reachOfBreak(scene: PrintContext): number {
  const { context, format, outline, before } = scene;
  if (context.zone === 'comment') return Number.POSITIVE_INFINITY;
  const isAfterPrintedText = !outline.startsWith('\n') || scene.followsPrint;
  if (!isAfterPrintedText || context.zone !== 'unquoted' || context.bracket || !scene.isInValue) return -1;
  return format.traits.continuesByIndentation ? before.search(/[^ -]|$/) : Number.POSITIVE_INFINITY;
}

/** Data after such a break is the rest of its value or comment, and must not become a line of the file. */
function freesData(scene: PrintContext, reach: number = -1): boolean {
  if (reach < 0 || !scene.breaksLine) return false;
  return scene.laterLines.some((line) => LONE_DATA.test(line) && line.indexOf(ODD_DATA) <= reach);
}
