// Limits the size of a Handlebars template, which is compiled to JavaScript at about 25 KB of memory for each
// expression.
import { TemplateError } from '../../gotemplate/error.ts';

const MAX_EXPRESSIONS = 40_000;
/** Bounds the text between `{{` and `}}` before parsing, since expressions can be counted only afterwards. */
const MAX_TAG_CHARACTERS = 2_000_000;

function tooLarge(offset: number): TemplateError {
  const message =
    'The template is over the limit of 40,000 Handlebars expressions. Write a loop with #each, or split the file.';
  return new TemplateError(message, offset, 'limit');
}

export function checkTags(text: string): void {
  let characters = 0;
  for (let start = text.indexOf('{{'); start >= 0; ) {
    const end = text.indexOf('}}', start);
    if (end < 0) return;
    characters += end + 2 - start;
    if (characters > MAX_TAG_CHARACTERS) throw tooLarge(start);
    start = text.indexOf('{{', end);
  }
}

/** Gives a function to call for each expression, with its offset. */
export function expressionCounter(): (offset: number) => void {
  let count = 0;
  return (offset) => {
    if (++count > MAX_EXPRESSIONS) throw tooLarge(offset);
  };
}
