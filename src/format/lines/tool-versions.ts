// Parses the .tool-versions file of asdf and mise. The line `python 3.12 3.11` gives the key python and "3.12 3.11".
import { limitError, MAX_VALUES } from '../../model/limits.ts';
import { mapping, type Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { readKey, setEntry } from '../parsing/substitutions.ts';
import { IN_COMMENT, lineFormat, linesOf, lineValue, type Region } from './line-format.ts';

function parse(input: ParserInput): Value[] {
  const tools = mapping(placeIn(input, 0));
  for (const { start, end } of linesOf(input.text)) {
    const [line = ''] = input.text.slice(start, end).split('#', 1);
    if (line === '') continue;
    const [name = ''] = line.split(/\s/, 1);
    const versions = line.slice(name.length).trim();
    if (versions === '') throw syntaxError(input, 'A version must follow the name, as in nodejs 20.10.0.', start);
    const place = placeIn(input, start);
    setEntry(tools, readKey(input, name, false), lineValue(input, versions, place));
    if (tools.entries.size > MAX_VALUES) throw limitError('values', place);
  }
  return [tools];
}

function* regions(text: string): Generator<Region, void> {
  for (const { 0: comment, index } of text.matchAll(/#[^\n]*/g)) {
    yield { start: index, end: index + comment.length, context: IN_COMMENT };
  }
}

export const toolVersionsFormat: Format = lineFormat({
  name: 'tool-versions',
  parse,
  regions,
  asStructure: (text) => text,
});
