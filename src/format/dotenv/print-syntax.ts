// Tells the template renderer how values are printed into a dotenv file: whether a print stands in quotes or in a
// comment, and how printed text becomes whole assignments.

import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { list, scalar, type Value } from '../../model/value.ts';
import type { PrintSyntax, SyntaxContext } from '../format.ts';
import { AT_ENTRY, IN_COMMENT } from '../lines/line-format.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput, type ParserInput } from '../parsing/parser-input.ts';
import { substitutedText } from '../parsing/substitutions.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { type Assignment, type DotenvWarning, parseDotenv, unescapeIn } from './parse.ts';
import { scanDotenv } from './scan.ts';

/** How far back to look for the start of a line. No line is indented that far. */
const MAX_INDENTATION = 200;

export function dotenvSyntax(isShellScript: boolean): PrintSyntax {
  return {
    traits: { ...KEY_VALUE_TRAITS, typesPrintedData: false },
    parse: (input) => parseAsPairs(input, isShellScript),
    parseValue: parseQuotedString,
    parseItems: () => undefined,
    dummyLine: 'x',
    contextsAt: (text, offsets) => contextsAt(text, offsets, isShellScript),
    asStructure: (text, _context, _column, place) => requoteAssignments(text, place, isShellScript),
  };
}

function throwAsError({ message, place }: DotenvWarning): never {
  throw planError('syntax', message, place);
}

function assignedText({ value }: Assignment): string {
  return value.map((segment) => unescapeIn(segment, segment.text)).join('');
}

/**
 * A `[name, value]` list for each assignment, so that two renderings of a file can be compared. The file's own lines
 * may be shell code, but a line that starts inside a print must be an assignment.
 */
function parseAsPairs(input: ParserInput, isShellScript: boolean): Value[] {
  const rejectPrintedLine = (warning: DotenvWarning): void => {
    const { source, offset } = warning.place;
    const before = source.text?.slice(Math.max(offset - MAX_INDENTATION, 0), offset) ?? '';
    if (warning.isLineSkipped && !/(?:^|\n)[ \t]*$/.test(before)) throwAsError(warning);
  };
  return Array.from(parseDotenv(input, rejectPrintedLine, isShellScript), (assignment) => {
    const { name, place } = assignment;
    const texts = [name, assignedText(assignment)].map((text) => scalar('string', substitutedText(input, text), place));
    return list(texts, place);
  });
}

/**
 * Takes only quotes that are valid in a shell. A more lenient reading would change data such as `'a\'b'` by `squote`.
 */
function parseQuotedString(text: string, place: Place): Value | undefined {
  const [only, more] = tryParse(() => [...parseDotenv(fragmentInput(`NAME=${text}`, place), throwAsError, true)]) ?? [];
  const isQuoted = only && !more && only.value.every(({ quote, readAs }) => quote !== '' && readAs === undefined);
  return isQuoted ? scalar('string', assignedText(only), place) : undefined;
}

/**
 * Rewrites printed assignments with single quotes, in which a `$` of the data can't read a variable. Returns undefined
 * if the text holds any other line.
 */
function requoteAssignments(text: string, place: Place, isShellScript: boolean): string | undefined {
  const rejectOtherLine = (warning: DotenvWarning): void => {
    if (warning.isLineSkipped) throwAsError(warning);
  };
  return tryParse(() => [...parseDotenv(fragmentInput(text, place), rejectOtherLine, isShellScript)])
    ?.map((assignment) => `${assignment.name}='${assignedText(assignment).replaceAll("'", "'\\''")}'`)
    .join('\n');
}

function contextsAt(text: string, offsets: readonly number[], isShellScript: boolean): SyntaxContext[] {
  const contexts: SyntaxContext[] = [];
  const assignBefore = (end: number, context: SyntaxContext): void => {
    while ((offsets[contexts.length] ?? end) < end) contexts.push(context);
  };
  for (const { assignment, commentStart, end } of scanDotenv(text, { isShellScript })) {
    for (const { text: inner, start, quote } of assignment?.segments ?? []) {
      if (quote === '') continue;
      assignBefore(start, AT_ENTRY);
      assignBefore(start + inner.length + quote.length, { zone: 'quoted', quote });
    }
    if (commentStart === end) continue;
    assignBefore(commentStart + 1, AT_ENTRY);
    assignBefore(end, IN_COMMENT);
  }
  assignBefore(text.length + 1, AT_ENTRY);
  return contexts;
}
