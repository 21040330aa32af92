// Chooses between the two YAML parsers:
//
// 1. js-yaml, which is several times faster, reads nearly every file.
// 2. If it rejects the text, it tries a copy with go-yaml's leniencies normalized away (normalize.ts).
// 3. The `yaml` package validates the texts in which js-yaml may overlook a mistake (parser-differences.ts), and words
//    the errors. A text that is too large for it is left to js-yaml.
//
// The nodes come from js-yaml whenever it accepts the text, so a tab or a directive elsewhere in a file can't change a
// value. `yaml` supplies them only for the few valid texts that js-yaml rejects.
import type { PlanError } from '../../model/errors.ts';
import { limitError } from '../../model/limits.ts';
import { citedParserMessage } from '../../model/parser-messages.ts';
import { isStackOverflow, planError } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { composedStream } from './compose.ts';
import { mayHaveTooManyValues, valueCounter } from './count.ts';
import { unclosedError } from './errors.ts';
import { EventStream, type ParseFailure, readEvents } from './events.ts';
import type { NodeStream } from './nodes.ts';
import { maskUnprintable, normalizeLenientYaml } from './normalize.ts';
import { hasUnusualSyntax } from './parser-differences.ts';

/** The most tokens or lines that `yaml` is given. It holds all of them in memory, plus an Error for each mistake. */
const MAX_YAML_PACKAGE_TOKENS = 250_000;

export function readNodes(input: ParserInput): NodeStream {
  const { text } = input;
  const counted = mayHaveTooManyValues(text) ? normalizeLenientYaml(input, valueCounter(input)) : undefined;
  const isUsual = !hasUnusualSyntax(text);
  const first = isUsual ? readEvents(text) : undefined;
  if (first?.events && !first.mayBeInvalid) return new EventStream(text, first.events, false);

  const normalized = counted ?? normalizeLenientYaml(input);
  const copy = maskUnprintable(normalized.text);
  const second = first && (first.events || copy === text) ? first : readEvents(copy);
  const isTooLong = Math.max(normalized.lexemeCount, occurrences(text, '\n')) > MAX_YAML_PACKAGE_TOKENS;
  if (second.events) {
    if (isTooLong || (isUsual && !second.mayBeInvalid)) return new EventStream(text, second.events, true);
  } else if (second.reason.includes('maxDepth')) {
    throw limitError('depth', placeIn(input, second.offset));
  } else if (isTooLong) {
    throw unclosedError(input, second.offset, normalized) ?? tooLongError(input, second);
  }
  try {
    const composed = composedStream(input, { ...normalized, text: copy });
    return second.events ? new EventStream(text, second.events, true) : composed;
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth', placeIn(input, second.events ? 0 : second.offset)) : error;
  }
}

function tooLongError(input: ParserInput, { reason, offset }: ParseFailure): PlanError {
  const advice =
    'Mend this line, or split the file: over the limit of 250,000 tokens or lines, only usual YAML is read.';
  return planError(
    'syntax',
    `The YAML is not valid here: ${citedParserMessage(reason)}. ${advice}`,
    placeIn(input, offset),
  );
}
