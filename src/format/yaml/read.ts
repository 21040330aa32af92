// Chooses the parser for a text. js-yaml is several times quicker; yaml decides wherever the two could differ.
import type { PlanError } from '../../model/errors.ts';
import { limitError, replaceWithinLimit } from '../../model/limits.ts';
import { cited, isStackOverflow, planError } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { composedStream } from './compose.ts';
import { mayHaveTooManyValues, valueCounter } from './count.ts';
import { unclosedError } from './errors.ts';
import { EventStream, type Refusal, readEvents } from './events.ts';
import type { NodeStream } from './nodes.ts';
import { normalizeLenientYaml } from './normalize.ts';
import { isUnusual } from './parser-differences.ts';

/** yaml keeps every token and line of a document, and makes an Error for each fault in it. */
const MAX_COMPOSED = 250_000;
/** What yaml takes as part of a scalar, and js-yaml refuses. */
const UNPRINTABLE = /[^\t\n\r -~\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function readNodes(input: ParserInput): NodeStream {
  const { text } = input;
  const counted = mayHaveTooManyValues(text) ? normalizeLenientYaml(input, valueCounter(input)) : undefined;
  const isUsual = !isUnusual(text);
  const first = isUsual ? readEvents(text) : undefined;
  if (first?.events && !first.isDoubtful) return new EventStream(text, first.events, false);

  const tightened = counted ?? normalizeLenientYaml(input);
  const copy = printable(tightened.text);
  const second = first && (first.events || copy === text) ? first : readEvents(copy);
  const isTooLong = Math.max(tightened.lexemes, occurrences(text, '\n')) > MAX_COMPOSED;
  if (second.events) {
    if (isTooLong || (isUsual && !second.isDoubtful)) return new EventStream(text, second.events, true);
  } else if (second.reason.includes('maxDepth')) {
    throw limitError('depth', placeIn(input, second.offset));
  } else if (isTooLong) {
    throw unclosedError(input, second.offset, tightened) ?? tooLongError(input, second);
  }
  try {
    return composedStream(input, tightened);
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth', placeIn(input, second.events ? 0 : second.offset)) : error;
  }
}

/** A letter stands for each such character, and for a lone carriage return, which yaml takes for no line break. */
function printable(text: string): string {
  return replaceWithinLimit(text, UNPRINTABLE, () => 'ÿ').replace(/\r(?!\n)/g, 'ÿ');
}

function tooLongError(input: ParserInput, { reason, offset }: Refusal): PlanError {
  const advice =
    'Mend this line, or split the file: over the limit of 250,000 tokens or lines, only usual YAML is read.';
  return planError('syntax', `The YAML is not valid here: ${cited(reason)}. ${advice}`, placeIn(input, offset));
}
