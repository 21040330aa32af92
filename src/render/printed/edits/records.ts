// Splits the result of a `replace` into records: its lines, or between brackets its comma-separated items.
// `a=1\nb=2` through `replace "=" ": "` has the records `a: 1` and `b: 2`. See `replacements.ts` for their use.

import type { PrintSyntax } from '../../../format/format.ts';
import { Origin, type TaintedText } from '../../../gotemplate/taint.ts';
import { WORD_DUMMY } from '../segments.ts';
import { separatesBySpace } from './probes.ts';

/** One record that is not blank. The blanks around it and the separators are outside `start` and `end`. */
export interface TextRecord {
  readonly start: number;
  readonly end: number;
  /** Inserted text comes before any of its data. */
  readonly hasPrefix: boolean;
  /** All of its data is inside inserted quotes or brackets, as in `"$1"`. */
  readonly isEnclosed: boolean;
  /**
   * Inserted text makes it an entry, item or comment, as in `$1: $2` or `- $1`, so its data is only keys and values.
   */
  readonly hasInsertedSyntax: boolean;
}

/** Data that has a dash, quote, bracket, comment or separator of its own is more than a key. */
const MORE_THAN_A_KEY = /^-\s|["'#:;=[{]/;

/** Patterns for a record with dummies in place of its data, which tell whether it is an entry or a comment. */
export interface EntrySyntax {
  readonly entry: RegExp;
  readonly comment: RegExp;
}

export function entrySyntaxOf(format: PrintSyntax): EntrySyntax {
  const { insideValue, hasPlainScalars } = format.traits;
  return {
    entry: separatesBySpace(format) ? new RegExp(String.raw`${insideValue.source}|\S\s+\S`) : insideValue,
    // In YAML, the comment signs of INI, `.properties` and JSON start text.
    comment: hasPlainScalars ? /^#/ : /^(?:[#;!]|\/\/)/,
  };
}

export function isInserted(origin: string | undefined): boolean {
  return origin === Origin.inserted || origin === Origin.linePrefix;
}

/** The inserted text before the first data, such as the `// ` of a commented line. */
export function insertedPrefixOf({ text, origins }: TaintedText): string {
  let end = 0;
  while (isInserted(origins[end])) end++;
  return text.slice(0, end);
}

export function splitIntoRecords(whole: TaintedText, separator: '\n' | ',', syntax: EntrySyntax): TextRecord[] {
  const { text, origins } = whole;
  const isBlank = (at: number): boolean => ' \t\r\n'.includes(text[at] as string);
  const records: TextRecord[] = [];
  let start = 0;
  let hasBareData = false;
  const endRecord = (limit: number): void => {
    let end = limit;
    while (start < end && isBlank(start)) start++;
    // Spaces at the end of a line belong to its value, but the `\r` of `\r\n` does not.
    if (separator === ',') while (end > start && isBlank(end - 1)) end--;
    else if (end > start && text[end - 1] === '\r') end--;
    if (start < end) records.push(describeRecord(whole, start, end, hasBareData, syntax));
    start = limit + 1;
    hasBareData = false;
  };

  // Only inserted quotes and brackets count, so that data can't move the end of a record.
  let quote: string | undefined;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    const isOutside = quote === undefined && depth === 0;
    if (character === separator && isOutside) endRecord(at);
    else if (!isInserted(origins[at])) hasBareData ||= isOutside && !isBlank(at);
    else if (quote === '"' && character === '\\' && isInserted(origins[at + 1])) at++;
    else if (quote !== undefined) quote = character === quote ? undefined : quote;
    else if ('"\''.includes(character) && !/\w/.test(text[at - 1] ?? '')) quote = character;
    else if ('[{'.includes(character)) depth++;
    else if (']}'.includes(character) && depth > 0) depth--;
  }
  endRecord(text.length);
  return records;
}

function describeRecord(
  { text, origins }: TaintedText,
  start: number,
  end: number,
  hasBareData: boolean,
  syntax: EntrySyntax,
): TextRecord {
  let dummyText = '';
  let leadingData = '';
  for (let at = start; at < end; at++) {
    if (isInserted(origins[at])) dummyText += text[at];
    else if (at === start || isInserted(origins[at - 1])) dummyText += WORD_DUMMY;
    if (!isInserted(origins[at]) && dummyText === WORD_DUMMY) leadingData += text[at];
  }
  const hasPrefix = isInserted(origins[start]);
  const isEnclosed = hasPrefix && !hasBareData;
  // The space lets a key whose value is on the next line, `a:`, count as an entry.
  const isEntry = syntax.entry.test(`${dummyText} `) && !MORE_THAN_A_KEY.test(leadingData);
  const isComment = syntax.comment.test(dummyText);
  return {
    start,
    end,
    hasPrefix,
    isEnclosed,
    hasInsertedSyntax: isEnclosed || isEntry || isComment,
  };
}
