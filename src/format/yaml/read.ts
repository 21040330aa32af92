// Chooses the parser for a text. js-yaml is several times quicker; yaml decides wherever the two could differ.
import type { PlanError } from '../../model/errors.ts';
import { escapeWithin, limitError } from '../../model/limits.ts';
import { cited, isStackOverflow, planError } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import { type Draft, placeIn } from '../draft.ts';
import { unclosedError } from './complaints.ts';
import { composedStream } from './compose.ts';
import { mayHaveTooManyValues, valueCounter } from './count.ts';
import { isUnusual } from './doubts.ts';
import { EventStream, type Refusal, readEvents } from './events.ts';
import type { NodeStream } from './nodes.ts';
import { tighten } from './tighten.ts';

/** yaml keeps every token and line of a document, and makes an Error for each fault in it. */
const MOST_COMPOSED = 250_000;
/** What yaml takes as part of a scalar, and js-yaml refuses. */
const UNPRINTABLE = /[^\t\n\r -~\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function readNodes(draft: Draft): NodeStream {
  const { text } = draft;
  const counted = mayHaveTooManyValues(text) ? tighten(draft, valueCounter(draft)) : undefined;
  const isUsual = !isUnusual(text);
  const first = isUsual ? readEvents(text) : undefined;
  if (first?.events && !first.isDoubtful) return new EventStream(text, first.events, false);

  const tightened = counted ?? tighten(draft);
  const copy = printable(tightened.text);
  const second = first && (first.events || copy === text) ? first : readEvents(copy);
  const isTooLong = Math.max(tightened.lexemes, occurrences(text, '\n')) > MOST_COMPOSED;
  if (second.events) {
    if (isTooLong || (isUsual && !second.isDoubtful)) return new EventStream(text, second.events, true);
  } else if (second.reason.includes('maxDepth')) {
    throw limitError('depth', placeIn(draft, second.offset));
  } else if (isTooLong) {
    throw unclosedError(draft, second.offset, tightened) ?? tooLongError(draft, second);
  }
  try {
    return composedStream(draft, tightened);
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth', placeIn(draft, second.events ? 0 : second.offset)) : error;
  }
}

/** A letter stands for each such character, and for a lone carriage return, which yaml takes for no line break. */
function printable(text: string): string {
  return escapeWithin(text, UNPRINTABLE, () => 'ÿ').replace(/\r(?!\n)/g, 'ÿ');
}

function tooLongError(draft: Draft, { reason, offset }: Refusal): PlanError {
  const advice =
    'Mend this line, or split the file: over the limit of 250,000 tokens or lines, only usual YAML is read.';
  return planError('syntax', `The YAML is not valid here: ${cited(reason)}. ${advice}`, placeIn(draft, offset));
}
