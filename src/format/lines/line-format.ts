// Shared code for the formats that have one entry a line and no nesting by brackets: .properties, .tool-versions, INI.

import { jsonNumber } from '../../model/number.ts';
import type { Place } from '../../model/place.ts';
import { scalar, type Value } from '../../model/value.ts';
import type { Format, SyntaxContext } from '../format.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { substitutionsIn } from '../parsing/substitutions.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { losslessScalar } from '../yaml/scalars.ts';

/** A line that isn't blank. `start` is the offset after its indentation, and `end` that of its line break. */
export interface Line {
  readonly start: number;
  readonly end: number;
  readonly indent: number;
}

/** The lines of a text, without the blank ones. */
export function* linesOf(text: string): Generator<Line> {
  const content = /\S[^\n]*/g;
  for (let match = content.exec(text); match; match = content.exec(text)) {
    const start = match.index;
    yield { start, end: content.lastIndex, indent: start - text.lastIndexOf('\n', start) - 1 };
  }
}

/** A range of offsets with one syntax context, such as a comment. It decides how template output there is treated. */
export interface Region {
  readonly start: number;
  readonly end: number;
  readonly context: SyntaxContext;
}

export const IN_COMMENT: SyntaxContext = { zone: 'comment' };
/** Inside a value, as on a continuation line. Template output that is alone on such a line is text. */
export const IN_VALUE: SyntaxContext = { zone: 'unquoted', role: 'value' };
/** Anywhere else. Template output that is alone on such a line is parsed as whole entries. */
export const AT_ENTRY: SyntaxContext = { zone: 'unquoted', role: 'entries' };

/** The parts in which one line-based format differs from the others. */
export interface LineGrammar extends Pick<Format, 'name' | 'parse' | 'asStructure' | 'unescape'> {
  readonly traits?: Format['traits'];
  /** The ranges whose context is not `AT_ENTRY`, such as comments and continuation lines, in ascending order. */
  regions(text: string): Iterator<Region, void>;
}

/** Completes a grammar to a `Format`. */
export function lineFormat({ regions, ...grammar }: LineGrammar): Format {
  return {
    traits: KEY_VALUE_TRAITS,
    ...grammar,
    // A file without entries is empty, and changes nothing.
    parse: (input) => grammar.parse(input).filter((document) => document.kind !== 'map' || document.entries.size > 0),
    parseValue: typedText,
    parseItems: () => undefined,
    dummyLine: 'x',
    contextsAt(text, offsets) {
      const found = regions(text);
      let region = found.next().value;
      return offsets.map((offset) => {
        while (region && region.end <= offset) region = found.next().value;
        return region && region.start <= offset ? region.context : AT_ENTRY;
      });
    },
  };
}

/**
 * The text as a number or boolean, if every output format would spell it the same way: `8080`, `3.10`, `true`.
 * Undefined for `0x1F`, `007` or `True`, which stay strings.
 */
export function typedText(text: string, place: Place): Value | undefined {
  const value = losslessScalar(text, place);
  return value.kind === 'boolean' || (value.kind === 'number' && jsonNumber(text) === text) ? value : undefined;
}

/**
 * The value for the text after a key, with each marker word replaced by the template output that it stands for. It is a
 * scalar, but an unresolved `$(reference)` may later turn it into a list or map.
 */
export function lineValue(input: ParserInput, text: string, place: Place): Value {
  const substitutions = substitutionsIn(input, text);
  const parts = substitutions?.fill(text) ?? [text];
  if (substitutions && parts.some((part) => typeof part !== 'string')) return substitutions.plainValue(text, place);
  const filled = parts.join('');
  return typedText(filled, place) ?? scalar('string', filled, place);
}

/**
 * The string between the quotes, if the text is the marker of one print whose quotes come from the template, as with
 * `{{ .x | quote }}`. Undefined for any other text, also where the quotes are part of the printed data.
 */
export function unquotedPrint(input: ParserInput, text: string, place: Place): Value | undefined {
  const substitutions = substitutionsIn(input, text);
  const parts = substitutions?.fill(text);
  const printed = parts?.every((part) => typeof part === 'string') ? parts.join('') : '';
  const value = /^(["']).*\1$/s.test(printed) ? substitutions?.plainValue(text, place) : undefined;
  return value?.kind === 'string' && value.text !== printed ? value : undefined;
}
