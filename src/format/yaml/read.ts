// Chooses between the two YAML parsers:
//
// 1. js-yaml, which is several times faster, reads nearly every file.
// 2. If it rejects the text, it tries a copy with go-yaml's leniencies normalized away (normalize.ts).
// 3. The `yaml` package reads what is still rejected and what js-yaml may misread (parser-differences.ts), and words
//    the errors. A text that is too large for it is left to js-yaml.
import type { PlanError } from '../../model/errors.ts';
import { limitError, replaceWithinLimit } from '../../model/limits.ts';
import { cited, isStackOverflow, planError } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { composedStream } from './compose.ts';
import { mayHaveTooManyValues, valueCounter } from './count.ts';
import { unclosedError } from './errors.ts';
import { EventStream, type ParseFailure, readEvents } from './events.ts';
import type { NodeStream } from './nodes.ts';
import { normalizeLenientYaml } from './normalize.ts';
import { hasUnusualSyntax } from './parser-differences.ts';

/** The most tokens or lines that `yaml` is given. It holds all of them in memory, plus an Error for each mistake. */
const MAX_YAML_PACKAGE_TOKENS = 250_000;
/** Control characters, which `yaml` accepts inside a scalar and js-yaml rejects. */
const UNPRINTABLE = /[^\t\n\r -~\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function readNodes(input: ParserInput): NodeStream {
  const { text } = input;
  const counted = mayHaveTooManyValues(text) ? normalizeLenientYaml(input, valueCounter(input)) : undefined;
  const isUsual = !hasUnusualSyntax(text);
  const first = isUsual ? readEvents(text) : undefined;
  if (first?.events && !first.mayDiffer) return new EventStream(text, first.events, false);

  const normalized = counted ?? normalizeLenientYaml(input);
  const copy = maskUnprintable(normalized.text);
  const second = first && (first.events || copy === text) ? first : readEvents(copy);
  const isTooLong = Math.max(normalized.lexemeCount, occurrences(text, '\n')) > MAX_YAML_PACKAGE_TOKENS;
  if (second.events) {
    if (isTooLong || (isUsual && !second.mayDiffer)) return new EventStream(text, second.events, true);
  } else if (second.reason.includes('maxDepth')) {
    throw limitError('depth', placeIn(input, second.offset));
  } else if (isTooLong) {
    throw unclosedError(input, second.offset, normalized) ?? tooLongError(input, second);
  }
  try {
    return composedStream(input, normalized);
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth', placeIn(input, second.events ? 0 : second.offset)) : error;
  }
}

/**
 * Replaces control characters and lone carriage returns by a letter, so that js-yaml reads them as text, as `yaml`
 * does.
 */
function maskUnprintable(text: string): string {
  return replaceWithinLimit(text, UNPRINTABLE, () => 'ÿ').replace(/\r(?!\n)/g, 'ÿ');
}

function tooLongError(input: ParserInput, { reason, offset }: ParseFailure): PlanError {
  const advice =
    'Mend this line, or split the file: over the limit of 250,000 tokens or lines, only usual YAML is read.';
  return planError('syntax', `The YAML is not valid here: ${cited(reason)}. ${advice}`, placeIn(input, offset));
}
