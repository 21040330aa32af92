// Builds the text that the parser reads. Most printed data is replaced by a marker word, and put back into the parsed
// value by `substitutions.ts`. Data is pasted only where it stands for entries of the file, as when it is alone on its
// line, and then only if it can't affect the lines around it.

import type { PrintSyntax, SyntaxContext } from '../../../format/format.ts';
import { closesAll } from '../../../format/parsing/brackets.ts';
import type { ParserInput } from '../../../format/parsing/parser-input.ts';
import { Origin } from '../../../gotemplate/taint.ts';
import { checkTextLength } from '../../../model/limits.ts';
import type { Place, Source } from '../../../model/place.ts';
import { planError } from '../../../model/problems.ts';
import { partsAsWritten } from '../../../model/value.ts';
import type { PendingPlaceholder, Piece, Printed } from '../../pieces.ts';
import {
  findLinePositions,
  findSyntaxContexts,
  isAloneOnLine,
  isIndentation,
  type LinePosition,
} from '../line-position.ts';
import { MarkedSource } from '../marked-source.ts';
import { hasOnlyPlainItems, hasOwnText, isSafeToParse, isWrittenInPlan, withDummyData } from '../segments.ts';
import { PrintSubstitutions, type Substitution, textIn, withDataMarkers } from './substitutions.ts';

const NO_ALIAS = "Text from .Env or .Github can't use an alias here. If it can be trusted, print it with raw.";
const LEFT_OPEN =
  'The printed text opens a quote or bracket that it does not close. If it can be trusted, print it with raw.';

/** One print or placeholder, and where it stands. */
interface LocatedPiece {
  readonly piece: Printed | PendingPlaceholder;
  readonly position: LinePosition;
  readonly context: SyntaxContext;
  readonly place: Place;
}

/** With `pasteAll` every print is pasted, and only references to other keys become markers. */
export function layOut(pieces: readonly Piece[], format: PrintSyntax, source: Source, pasteAll: boolean): ParserInput {
  const hasPrints = pieces.some(({ kind }) => kind !== 'literal');
  const positions = hasPrints ? findLinePositions(pieces) : [];
  const contexts = hasPrints ? findSyntaxContexts(pieces, positions, format) : [];
  const marked = new MarkedSource<Substitution>();
  let length = 0;

  pieces.forEach((piece, index) => {
    const context = contexts[index] as SyntaxContext;
    const place = { source, offset: piece.offset };
    if (piece.kind === 'literal') {
      length += piece.text.length;
      if (piece.isGenerated) marked.addPasted(piece.text, piece.offset);
      else marked.addLiteral(piece.text, piece.offset);
    } else if (context.zone !== 'comment') {
      // A print in a comment is dropped, so that a line break in it can't end the comment.
      const substitution = piece.kind === 'printed' ? piece : piece.evaluate(context);
      const text = textIn(substitution);
      const located = { piece, position: positions[index] as LinePosition, context, place };
      let pasted = text;
      if (substitution.treatment === 'verbatim') pasted = undefined;
      else if (text !== undefined && !pasteAll) pasted = textToPaste(text, located, format, marked);
      length += (pasted ?? text ?? ('parts' in substitution ? partsAsWritten(substitution.parts) : '')).length;
      if (pasted === undefined) marked.addMarker(substitution, piece.offset);
      else if (pasteAll) marked.addPasted(pasted, piece.offset);
      else marked.addUntrusted(pasted, piece.offset);
    }
    checkTextLength(length, place);
  });
  return {
    text: marked.text,
    source,
    sourceOffsetOf: marked.sourceOffsetOf,
    isUntrusted: marked.isUntrusted,
    substitutions: marked.hasMarkers ? new PrintSubstitutions(marked, format) : undefined,
  };
}

/** What to paste into the file for this data, or undefined if it gets a marker. */
function textToPaste(
  text: string,
  located: LocatedPiece,
  format: PrintSyntax,
  marked: MarkedSource<Substitution>,
): string | undefined {
  const { piece, position, context } = located;
  const isAlone = isAloneOnLine(position);
  const isBlankLine = text === '' && isAlone;
  if (context.zone !== 'unquoted') {
    const indentsBlock = context.zone === 'block' && position.column === 0 && isIndentation(piece, position);
    return isBlankLine || indentsBlock ? text : undefined;
  }
  // After a complete value, as in `["a"{{ .sep }}"b"]`, a comma or blanks are all that can be meant.
  if (context.afterValue && /^\s*(?:,\s*)?$/.test(text)) return text;
  if (context.role === 'value' && isAlone && context.bracket) return undefined;
  if (isBlankLine || isIndentation(piece, position)) return text;
  if (text === '' && precedesRealValue(position, context, format)) return text;
  // In `{ {{ .pairs }} }` no colon follows the print, so it supplies whole entries.
  const suppliesEntries = context.atKey && position.beforeCloser;
  // `{{ .a }} {{ .b }}` under a key is one text, and stays so when `.b` happens to be empty.
  const suppliesLines = isAlone && (context.role === 'entries' || (context.role === 'either' && !position.besideEmpty));
  if (!suppliesEntries && !suppliesLines) return undefined;
  const column = suppliesEntries ? 0 : (position.column ?? 0);
  const protectsData = piece.kind === 'printed' && ownTextMakesEntries(piece, context, format);
  if (protectsData) return containedStructure(withDataMarkers(piece, marked), located, column, format);
  // In `printf "  %s"` the data's column is that after the spaces, and its later lines must not start left of it.
  const indentation = piece.kind === 'printed' && !context.bracket ? ownIndentationOf(piece) : '';
  const structure = containedStructure(text.slice(indentation.length), located, column + indentation.length, format);
  return structure === undefined ? undefined : indentation + structure;
}

function ownIndentationOf(print: Printed): string {
  return hasOwnText(print) ? (/^ */.exec(withDummyData(print))?.[0] ?? '') : '';
}

/**
 * Whether the print's own text supplies the syntax of its entries, as in `printf "%s: %s"`. Its data is then values.
 */
function ownTextMakesEntries(print: Printed, { bracket, role }: SyntaxContext, { traits }: PrintSyntax): boolean {
  const startsWithOwnText = print.origins?.startsWith(Origin.own) === true;
  // Outside all brackets, JSON has room only for the whole document. If data opens it, the data is the syntax.
  if (traits.isSingleValue && !bracket && !startsWithOwnText) return false;
  if (!hasOwnText(print) || (role === 'entries' && print.text.startsWith('{') && isSafeToParse(print))) return false;
  const ownText = withDummyData(print, () => '');
  if (bracket === '[') return !hasOnlyPlainItems(print) && !isSafeToParse(print);
  if (!bracket && role !== 'entries') return /\S/.test(ownText);
  // Only entries can stand here. If the own text has no separator, dash or `[section]`, the data must bring them.
  return /[:=#]|-\s/.test(ownText) || (startsWithOwnText && print.text.startsWith('['));
}

/**
 * The text to paste as entries. It must not reach outside itself, through an alias or a quote that it leaves open. If
 * it would, it becomes a string where a string may stand (undefined), and is an error elsewhere.
 */
function containedStructure(
  text: string,
  { piece, context, place }: LocatedPiece,
  column: number,
  format: PrintSyntax,
): string | undefined {
  const structure = format.asStructure(text, context, column, place);
  if (structure === undefined || context.bracket) return structure;
  const mayUseAlias = piece.kind === 'printed' && (!piece.text.endsWith(text) || isWrittenInPlan(piece));
  const fault = !mayUseAlias && format.usesAlias?.(text) ? NO_ALIAS : closesAll(format, text) ? undefined : LEFT_OPEN;
  if (fault && context.role === 'entries') throw planError('syntax', fault, place);
  return fault ? undefined : structure;
}

/**
 * Whether the value may start after this print, as in `a: {{ .empty }}"x"`, or in YAML on the next line. A marker for
 * an empty print would take that value's place.
 */
function precedesRealValue(
  { startsValue, next }: LinePosition,
  { bracket }: SyntaxContext,
  format: PrintSyntax,
): boolean {
  if (!format.traits.hasPlainScalars || bracket) return next === 'opener';
  return startsValue && (next === 'opener' || next === 'nothing');
}
