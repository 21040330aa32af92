// Enforces the limit on the number of values before parsing. js-yaml holds an event for every node in memory, so a huge
// text would exhaust the heap before the tree builder could count anything.
import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { bracketStep, isTrivia, type LexemeType, OPENS_VALUE } from './lexemes.ts';

/** A quick upper bound: every value needs an indicator (`:`, `,`, `[`, `{`, `- `, `? `) or a document marker. */
export function mayHaveTooManyValues(text: string): boolean {
  if (text.length <= MAX_VALUES) return false;
  const indicator = /[:,[{]|[-?.](?!\S)/g;
  let count = 0;
  while (count <= MAX_VALUES && indicator.test(text)) count++;
  return count > MAX_VALUES;
}

/**
 * Returns a function to call with each lexeme in order. It throws once there are too many values or nested brackets.
 */
export function valueCounter(input: ParserInput): (type: LexemeType, offset: number) => void {
  let values = 0;
  let flowDepth = 0;
  let last: LexemeType | undefined;
  return (type, offset) => {
    if (isTrivia(type)) return;
    const step = bracketStep(type);
    // Inside brackets an item is counted at its first lexeme, so the colon of `{a: 1}` must not count again.
    const startsItem = step >= 0 && (last === 'comma' || (last !== undefined && bracketStep(last) > 0));
    const startsDocument = type === 'doc-mode' || (type === 'doc-start' && last !== 'doc-mode');
    if (flowDepth > 0 ? startsItem : OPENS_VALUE.includes(type) || startsDocument) values++;
    flowDepth = Math.max(flowDepth + step, 0);
    last = type;
    if (step > 0) checkDepth(flowDepth, placeIn(input, offset));
    if (values > MAX_VALUES) throw limitError('values', placeIn(input, offset));
  };
}
