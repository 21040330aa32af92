import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import { occurrences } from '../../model/text.ts';
import { type Draft, placeIn } from '../draft.ts';
import { bracketStep, isFiller, type LexemeType, OPENS_VALUE } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';

/** Refuses a text with too many values by its lexemes alone, which is several times quicker than parsing it. */
export function refuseTooManyValues(draft: Draft): void {
  if (!mayHaveTooMany(draft.text)) return;
  let values = 0;
  let brackets = 0;
  let last: LexemeType | undefined;
  visitLexemes(draft.text, (type, _, offset) => {
    if (isFiller(type)) return;
    const step = bracketStep(type);
    // In brackets each item counts where it starts, and so its colon doesn't.
    const startsItem = step >= 0 && (last === 'comma' || (last !== undefined && bracketStep(last) > 0));
    const startsDocument = type === 'doc-mode' || (type === 'doc-start' && last !== 'doc-mode');
    if (brackets > 0 ? startsItem : OPENS_VALUE.includes(type) || startsDocument) values++;
    brackets = Math.max(brackets + step, 0);
    last = type;
    if (step > 0) checkDepth(brackets, placeIn(draft, offset));
    if (values > MAX_VALUES) throw limitError('values', placeIn(draft, offset));
  });
}

/** Each value needs one of these signs. */
function mayHaveTooMany(text: string): boolean {
  if (text.length <= MAX_VALUES) return false;
  let signs = 0;
  for (const sign of [...':-,?[{', '...']) signs += occurrences(text, sign);
  return signs > MAX_VALUES;
}
