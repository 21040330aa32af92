// What .properties, .tool-versions and INI share: entries on lines, and values without quotes or brackets.

import { jsonNumber } from '../../model/number.ts';
import type { Place } from '../../model/place.ts';
import { scalar, type Value } from '../../model/value.ts';
import type { Format, SyntaxContext } from '../format.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { substitutionsIn } from '../parsing/substitutions.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { losslessScalar } from '../yaml/scalars.ts';

/** A line that isn't blank. `start` is past its indentation, and `end` is at its line break. */
export interface Line {
  readonly start: number;
  readonly end: number;
  readonly indent: number;
}

export function* linesOf(text: string): Generator<Line> {
  const content = /\S[^\n]*/g;
  for (let match = content.exec(text); match; match = content.exec(text)) {
    const start = match.index;
    yield { start, end: content.lastIndex, indent: start - text.lastIndexOf('\n', start) - 1 };
  }
}

/** A stretch of text in which every print has the same context. */
export interface Region {
  readonly start: number;
  readonly end: number;
  readonly context: SyntaxContext;
}

export const IN_COMMENT: SyntaxContext = { zone: 'comment' };
export const IN_VALUE: SyntaxContext = { zone: 'unquoted', role: 'value' };
export const AT_ENTRY: SyntaxContext = { zone: 'unquoted', role: 'entries' };

export interface LineGrammar extends Pick<Format, 'name' | 'parse' | 'asStructure' | 'unescape'> {
  readonly traits?: Format['traits'];
  /** The comments and the lines that continue a value, in order. */
  regions(text: string): Iterator<Region, void>;
}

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

/** A number or boolean, if every dump would write it with the same text. `0x1F` and `True` are neither. */
export function typedText(text: string, place: Place): Value | undefined {
  const value = losslessScalar(text, place);
  return value.kind === 'boolean' || (value.kind === 'number' && jsonNumber(text) === text) ? value : undefined;
}

/** A value with its printed parts put back. Only a reference can make it a list or a map. */
export function lineValue(input: ParserInput, text: string, place: Place): Value {
  const substitutions = substitutionsIn(input, text);
  const parts = substitutions?.fill(text) ?? [text];
  if (substitutions && parts.some((part) => typeof part !== 'string')) return substitutions.plainValue(text, place);
  const filled = parts.join('');
  return typedText(filled, place) ?? scalar('string', filled, place);
}
