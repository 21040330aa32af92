// js-yaml keeps an event for every node, so a text with too many values must be refused before it is parsed.
import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { bracketStep, isFiller, type LexemeType, OPENS_VALUE } from './lexemes.ts';

/** Each value needs one of these signs. */
export function mayHaveTooManyValues(text: string): boolean {
  if (text.length <= MAX_VALUES) return false;
  const sign = /[:,[{]|[-?.](?!\S)/g;
  let signs = 0;
  while (signs <= MAX_VALUES && sign.test(text)) signs++;
  return signs > MAX_VALUES;
}

/** Takes the lexemes of a text in order, and throws at the limit. */
export function valueCounter(input: ParserInput): (type: LexemeType, offset: number) => void {
  let values = 0;
  let brackets = 0;
  let last: LexemeType | undefined;
  return (type, offset) => {
    if (isFiller(type)) return;
    const step = bracketStep(type);
    // In brackets each item counts where it starts, and so its colon doesn't.
    const startsItem = step >= 0 && (last === 'comma' || (last !== undefined && bracketStep(last) > 0));
    const startsDocument = type === 'doc-mode' || (type === 'doc-start' && last !== 'doc-mode');
    if (brackets > 0 ? startsItem : OPENS_VALUE.includes(type) || startsDocument) values++;
    brackets = Math.max(brackets + step, 0);
    last = type;
    if (step > 0) checkDepth(brackets, placeIn(input, offset));
    if (values > MAX_VALUES) throw limitError('values', placeIn(input, offset));
  };
}
