// Decides for each print whether its own text (what the template's author wrote) is pasted into the file, as in Go, or
// treated as data. It is data in three positions, where authors mean a value:
//
// - between quotes: `a: "{{ "C:\\temp" }}"`
// - as a whole value, or as a `#` or `: ` in a value: `a: {{ printf "build #%d" 12 }}`
// - as a line break that would end a block scalar

import type { PrintSyntax, SyntaxContext } from '../../../format/format.ts';
import { Origin } from '../../../gotemplate/taint.ts';
import { TextBuilder } from '../../../model/limits.ts';
import type { Place, Source } from '../../../model/place.ts';
import type { Piece, Printed } from '../../pieces.ts';
import { dummyTextOf, findLinePositions, findSyntaxContexts } from '../line-position.ts';
import {
  hasOnlyPlainItems,
  hasOwnText,
  isPlainItems,
  isSafeToParse,
  NON_WORD_DUMMY,
  WORD_DUMMY,
  withDummyData,
} from '../segments.ts';
import { firstLine, PrintContext } from './print-context.ts';
import { extendLine, FollowingText } from './surrounding-text.ts';

/**
 * What happens to the own text of a print:
 * - `pasted`: it becomes part of the file.
 * - `asData`: the whole print is treated as data, and pasting it would give the same value.
 * - `ambiguous`: the same, but pasting might give another value. `differences.ts` finds out, and the user is warned.
 * - `escapeIndicators`: it is pasted, except that `#` and `: ` (YAML's "indicators") on its first line are data.
 */
export type Handling = 'pasted' | 'asData' | 'ambiguous' | 'escapeIndicators';

/** Matches dummy text that a parser might not read as one plain word or phrase: `*a`, `- a`, `a, b`, `a: b`, `a `. */
const MAY_BE_SYNTAX = new RegExp(String.raw`^(?:[^\w./${NON_WORD_DUMMY}-]|-(?!\S))|[#"'\\,[\]{}\n\r]|:(?!\S)|\s$`);
/** Matches a line of dummy text that holds only data. `layOut` would paste such a line as entries of the file. */
const LINE_OF_DATA = new RegExp(String.raw`^ *${NON_WORD_DUMMY}[${WORD_DUMMY}${NON_WORD_DUMMY}]*[ \t]*(?:#|$)`);
/** For `escapeColumnOf`: the line break is not inside a value or comment, so there is nothing to escape from. */
const NO_COLUMN = -1;

/** The handling of each print that has own text, at the index of its piece. */
export function classifyOwnText(
  pieces: readonly Piece[],
  format: PrintSyntax,
  source: Source,
): (Handling | undefined)[] {
  const syntaxContexts = findSyntaxContexts(pieces, findLinePositions(pieces), format);
  const followingText = new FollowingText(pieces);
  const ambiguousBlocks = new Set<SyntaxContext | undefined>();
  let before = '';
  /** Set by the first printed line break on a line of the template, and valid until that line ends. */
  let escapeColumn: number | undefined;

  const handlings = pieces.map((piece, index): Handling | undefined => {
    const syntax = syntaxContexts[index];
    if (piece.kind !== 'printed' || !syntax || !hasOwnText(piece)) {
      if (dummyTextOf(piece).includes('\n')) escapeColumn = undefined;
      before = extendLine(before, dummyTextOf(piece));
      return undefined;
    }
    const surroundings = { before, after: followingText.after(index), previous: pieces[index - 1] };
    const context = new PrintContext(piece, surroundings, syntax, format);
    if (context.hasOwnLineBreak) escapeColumn ??= escapeColumnOf(context);
    const place = { source, offset: piece.offset };
    const handling = letsDataEscape(context, escapeColumn) ? 'ambiguous' : classify(context, place);
    if (handling === 'ambiguous' && syntax.zone === 'block') ambiguousBlocks.add(syntax);
    const isPasted = handling === 'pasted' || handling === 'escapeIndicators';
    before = extendLine(before, isPasted ? context.dummyText : dummyTextOf(piece));
    return handling;
  });
  // If one print would end a block scalar early in Go, the block's other prints can't be read as Go reads them either.
  return handlings.map((handling, index) =>
    handling && ambiguousBlocks.has(syntaxContexts[index]) ? 'ambiguous' : handling,
  );
}

function classify(context: PrintContext, place: Place): Handling {
  const { zone, bracket } = context.syntax;
  if (zone === 'quoted') return classifyInQuotes(context);
  if (zone === 'block') return classifyInBlockScalar(context);
  if (zone === 'comment') return 'pasted';
  const { isWholeValue, isAloneOnLine, hasOwnLineBreak } = context;
  // Lines between brackets, as from `toPrettyJson`, must be pasted: only pasted own text may have any indentation
  // there.
  const mayBeData = bracket && hasOwnLineBreak && isAloneOnLine ? false : isWholeValue || isAloneOnLine;
  if (mayBeData && parsesAlikeAsData(context, place)) return 'asData';
  if (isWholeValue && !hasOwnLineBreak) return classifyWholeValue(context, place);
  return hasIndicators(context) ? 'escapeIndicators' : 'pasted';
}

/** Own text is data here, unless it closes one item's quote and opens the next: `["{{ join "\", \"" .tags }}"]`. */
function classifyInQuotes({ dummyText, syntax: { quote = '"', bracket } }: PrintContext): Handling {
  const [, ...afterQuotes] = (quote === '"' ? dummyText.replace(/\\./g, WORD_DUMMY) : dummyText).split(quote);
  const opensNextItem = afterQuotes.length % 2 === 0 && /^\s*[,:=\]}]/.test(afterQuotes[0] ?? '');
  if (bracket && opensNextItem) return 'pasted';
  return dummyText.includes(quote[0] as string) || /[\\\n]/.test(dummyText) ? 'ambiguous' : 'asData';
}

/** Own line breaks are pasted if each is followed by the block's indentation or a blank line, so the block goes on. */
function classifyInBlockScalar(context: PrintContext): Handling {
  if (!context.hasOwnLineBreak) return /^\S/.test(context.dummyText) ? 'asData' : 'pasted';
  const staysInBlock = context.laterLines.every((line) => /^ *$/.test(line.slice(0, context.syntax.margin)));
  return staysInBlock ? 'pasted' : 'ambiguous';
}

/**
 * Whether typing the print as data gives the string, list, map or items that Go would get. `toJson` is the usual case.
 */
function parsesAlikeAsData(context: PrintContext, place: Place): boolean {
  const { print, dummyText, syntax, format } = context;
  const mayBeItems =
    syntax.bracket === '[' && print.text.includes(',') && !context.hasOwnLineBreak && hasOnlyPlainItems(print);
  if (mayBeItems && format.parseItems(print.text, place)) return true;
  // Data is never typed in a dotenv file or after a tag such as `!!str`, so there its quotes have to be pasted.
  const followsTag = dummyText.startsWith('"') && /!\S*\s+(?:&\S+\s+)?$/.test(context.before);
  if (!format.traits.typesPrintedData || followsTag || !/^["'[{]/.test(print.text)) return false;
  if (!dummyText.startsWith(NON_WORD_DUMMY) && !isSafeToParse(print)) return false;
  const isSimpleString = /^"[^"\\]*"$/.test(dummyText) && context.isWholeValue;
  return isSimpleString || format.parseValue(print.text, place) !== undefined;
}

/**
 * For a one-line print that is a whole value. If its own text builds a string, list, map or items, as `printf "[%s]"`
 * does, it is pasted, and each segment of data inside gets a marker. Anything else is meant as text.
 */
function classifyWholeValue(context: PrintContext, place: Place): Handling {
  const { print, dummyText, before, syntax, format } = context;
  if (!MAY_BE_SYNTAX.test(dummyText)) return 'asData';
  const { hasPlainScalars } = format.traits;
  // The sample has `0`, a value in every format, in place of data. Simple data stays: in YAML a word may name an
  // anchor, and in JSON and TOML the words of `[a, b]` are what makes it a string and not a list.
  const staysInSample = (data: string): boolean =>
    hasPlainScalars ? /^\w[\w-]*$/.test(data) : isPlainItems(data) || /^\[[^"'{]*$/.test(dummyText);
  const sample = withDummyData(print, (data) => (staysInSample(data) ? data : '0'));
  if (/^\s*["'[{]/.test(sample) && format.parseValue(sample, place)) return 'pasted';
  // No dummy can stand for whole entries, as the data of `printf "{%s}"` is, so the print itself is the sample.
  if (/^\s*[[{]/.test(dummyText) && format.parseValue(print.text, place)) return 'pasted';
  if (syntax.role === 'either' && format.asStructure(sample, syntax, before.length, place) !== undefined) {
    return 'pasted';
  }
  if (syntax.bracket !== '[' || !dummyText.includes(',')) return 'ambiguous';
  if (!hasPlainScalars && !/["']/.test(dummyText)) return 'asData';
  return hasIndicators(context) ? 'escapeIndicators' : 'pasted';
}

/** Whether an own `#` or `: ` would cut short the value that the print is part of: `a: build {{ "#1" }}`. */
function hasIndicators(context: PrintContext): boolean {
  const { bracket } = context.syntax;
  const line = firstLine(context.dummyText);
  if (!/#|:\s/.test(line) || !context.isInValue) return false;
  // Between brackets a print may bring whole strings and maps, and in a map a comma ends the value.
  const unquoted = bracket ? line.replace(/"[^"]*"|'[^']*'/g, WORD_DUMMY) : line;
  const value = bracket === '{' ? (unquoted.split(',', 1)[0] as string) : unquoted;
  if (value.includes('#')) return true;
  const isOneLine = context.dummyText.slice(line.length).trim() === '';
  return context.format.traits.hasPlainScalars && isOneLine && /:\s/.test(value) && !value.includes('{');
}

/** Carries out `escapeIndicators`: marks each own `#` and `: ` on the print's first line as data. */
export function withIndicatorsAsData(print: Printed): Printed {
  const { text, origins = '' } = print;
  const changed = new TextBuilder();
  let end = 0;
  for (const { 0: found, index } of text.matchAll(/[#\n]|:(?=\s)/g)) {
    if (origins[index] !== Origin.own) continue;
    if (found === '\n') break;
    changed.add(origins.slice(end, index) + Origin.data);
    end = index + 1;
  }
  return { ...print, origins: changed.toString() + origins.slice(end) };
}

/**
 * For a print that breaks the line inside a value or comment: a later line that starts at or left of the returned
 * column is no longer part of that value or comment.
 */
function escapeColumnOf(context: PrintContext): number {
  const { syntax, format, dummyText, before } = context;
  if (syntax.zone === 'comment') return Number.POSITIVE_INFINITY;
  const valueHasBegun = !dummyText.startsWith('\n') || context.followsPrint;
  if (!valueHasBegun || syntax.zone !== 'unquoted' || syntax.bracket || !context.isInValue) return NO_COLUMN;
  return format.traits.continuesByIndentation ? before.search(/[^ -]|$/) : Number.POSITIVE_INFINITY;
}

/** Pasting `a: {{ join "\n" .titles }}` would put the second title on a line of its own, where it could add a key. */
function letsDataEscape(context: PrintContext, escapeColumn: number = NO_COLUMN): boolean {
  if (escapeColumn === NO_COLUMN || !context.hasOwnLineBreak) return false;
  return context.laterLines.some((line) => LINE_OF_DATA.test(line) && line.indexOf(NON_WORD_DUMMY) <= escapeColumn);
}
