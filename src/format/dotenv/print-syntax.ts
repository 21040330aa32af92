// Tells the template renderer where printed values stand in a dotenv file: in quotes, in a comment, or outside both.

import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { list, scalar, type Value } from '../../model/value.ts';
import type { PrintSyntax, SyntaxContext } from '../format.ts';
import { AT_ENTRY, IN_COMMENT } from '../lines/line-format.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput, type ParserInput } from '../parsing/parser-input.ts';
import { substitutedText } from '../parsing/substitutions.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { type Assignment, parseDotenv, unescapeQuoted } from './parse.ts';

function rejectLine(place: Place): never {
  throw planError('syntax', 'This line is not NAME=value.', place);
}

function assignedText({ value }: Assignment): string {
  return value.map(({ text, quote }) => (quote === '"' ? unescapeQuoted(text) : text)).join('');
}

/** The assignments of a text that holds nothing else. */
function onlyAssignments(text: string, place: Place): Assignment[] | undefined {
  return tryParse(() => [...parseDotenv(fragmentInput(text, place), rejectLine)]);
}

/** The names and values in turn. A line that a print has brought must be an assignment; the file's own may be code. */
function parse(input: ParserInput): Value[] {
  const skip = (place: Place): void => {
    const { source, offset } = place;
    const isWritten = /(?:^|\n)[ \t]*$/.test(source.text?.slice(Math.max(offset - 200, 0), offset) ?? '');
    if (!isWritten) rejectLine(place);
  };
  return Array.from(parseDotenv(input, skip), (assignment) => {
    const { name, place } = assignment;
    const texts = [name, assignedText(assignment)].map((text) => scalar('string', substitutedText(input, text), place));
    return list(texts, place);
  });
}

function contextsAt(text: string, offsets: readonly number[]): SyntaxContext[] {
  const contexts: SyntaxContext[] = [];
  const assignUntil = (end: number, context: SyntaxContext): void => {
    while ((offsets[contexts.length] ?? end) < end) contexts.push(context);
  };
  // A quote counts at the start of a value, and right after another quoted segment.
  const opener = /(?<![^\s])#[^\n]*|^[ \t]*(?:export[ \t]+)?[\w.-]+[ \t]*=[ \t]*(?=["'])/gm;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    let at = opener.lastIndex;
    if (match[0].startsWith('#')) {
      assignUntil(match.index + 1, AT_ENTRY);
      assignUntil(at, IN_COMMENT);
    }
    for (let quote = text[at]; quote === '"' || quote === "'"; quote = text[at]) {
      assignUntil(++at, AT_ENTRY);
      while (at < text.length && text[at] !== quote) at += quote === '"' && text[at] === '\\' ? 2 : 1;
      assignUntil(++at, { zone: 'quoted', quote });
      if (text.startsWith("\\'", at)) at += 2;
    }
    opener.lastIndex = at;
  }
  assignUntil(text.length + 1, AT_ENTRY);
  return contexts;
}

export const dotenvSyntax: PrintSyntax = {
  traits: { ...KEY_VALUE_TRAITS, typesPrintedData: false },
  parse,
  parseValue(text, place) {
    const [only, more] = onlyAssignments(`NAME=${text}`, place) ?? [];
    const isQuoted = only && !more && only.value.every(({ quote }) => quote !== '');
    return isQuoted ? scalar('string', assignedText(only), place) : undefined;
  },
  parseItems: () => undefined,
  dummyLine: 'x',
  contextsAt,
  // Single quotes keep a `$` in the data from reading a variable.
  asStructure: (text, _context, _column, place) =>
    onlyAssignments(text, place)
      ?.map((assignment) => `${assignment.name}='${assignedText(assignment).replaceAll("'", "'\\''")}'`)
      .join('\n'),
};
