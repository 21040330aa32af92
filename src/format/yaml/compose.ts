import { Composer, CST, type Document, Parser } from 'yaml';
import { checkDepth, limitError, MAX_DEPTH, MAX_VALUES } from '../../model/limits.ts';
import { type Draft, placeIn } from '../format.ts';
import { syntaxError } from '../parse-errors.ts';
import { bracketStep, visitLexemes } from './lexemes.ts';

// Scalars are typed, keys compared and tags read when the tree is built; the library's key check is quadratic.
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

const ADVICE: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If the value holds ": ", put it in quotes; otherwise check the indentation.',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation, and that each key is followed by ": ".',
  BAD_INDENT: 'Check the indentation.',
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Double the backslash, or use single quotes.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  UNEXPECTED_TOKEN: 'Check the quotes and the indentation.',
};

interface Complaint {
  readonly offset: number;
  readonly code: string;
  readonly message: string;
}

type ErrorSource = number | readonly number[] | { readonly offset: number };

/** Parses a text into the library's documents, within the limits. */
export function composeDocuments(draft: Draft): Document.Parsed[] {
  if (draft.text.length > MAX_VALUES) countValues(draft);
  const documents: Document.Parsed[] = [];
  const parser = new Parser();
  const composer = new Composer(OPTIONS);
  const openBrackets: number[] = [];
  let unclosed: number | undefined;
  let first: Complaint | undefined;
  let hasVersion = false;

  // Only the first complaint is kept. The composer's own handler would make an Error for each, warnings included.
  const onError = (source: ErrorSource, code: string, message: string, isWarning?: boolean): void => {
    const offset = typeof source === 'number' ? source : 'offset' in source ? source.offset : (source[0] as number);
    if (!isWarning && (!first || offset < first.offset)) first = { offset, code, message };
  };
  Object.assign(composer, { onError });
  const compose = (tokens: Iterable<CST.Token>): void => {
    for (const token of tokens) {
      if (token.type === 'document') hasVersion = false;
      if (token.type === 'directive' && /^%YAML\s/.test(token.source)) {
        if (hasVersion) onError(token, 'BAD_DIRECTIVE', 'A document can have only one %YAML directive');
        hasVersion = true;
      }
      if (token.type === 'error') onError(token, 'UNEXPECTED_TOKEN', token.message);
      else documents.push(...composer.next(token));
    }
  };

  visitLexemes(draft.text, (type, lexeme, offset) => {
    if (type === 'scalar' || type === 'block-body') compose(parser.next(CST.SCALAR));
    compose(parser.next(lexeme));
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH) checkDepth(parser.stack.length - 2, placeIn(draft, offset));
    const step = bracketStep(type);
    if (step > 0) openBrackets.push(offset);
    else if (step < 0) openBrackets.pop();
    else if (type === 'flow-error-end') unclosed ??= openBrackets.at(-1);
  });
  compose(parser.end());
  documents.push(...composer.end(true, draft.text.length));
  for (const { errors } of documents) {
    for (const { pos, code, message } of errors) onError(pos, code, message);
  }

  if (first) throw explain(draft, first, unclosed ?? openBrackets.at(-1));
  return documents;
}

function explain(draft: Draft, { offset, code, message }: Complaint, unclosed: number | undefined): Error {
  if (unclosed !== undefined && unclosed < offset && /^Flow .* end with/.test(message)) {
    const advice = 'Close it, indent its later lines, or put the value in quotes.';
    return syntaxError(draft, `This ${draft.text[unclosed]} is never closed. ${advice}`, unclosed);
  }
  // The library points just past a string that lacks its closing quote.
  const at = message.startsWith('Missing closing') ? offset - 1 : offset;
  return syntaxError(draft, `${message.replace(/\.$/, '')}. ${ADVICE[code] ?? ''}`.trimEnd(), at);
}

/** Refuses a text with too many values before its syntax tree can fill the memory. */
function countValues(draft: Draft): void {
  let values = 0;
  let separators = 0;
  let inBrackets = 0;
  visitLexemes(draft.text, (type, _, offset) => {
    inBrackets += bracketStep(type);
    if (type === 'map-value-ind' || type === 'seq-item-ind' || type === 'explicit-key-ind' || type === 'doc-start')
      values++;
    else if (type === 'comma' || bracketStep(type) > 0) separators++;
    checkDepth(inBrackets, placeIn(draft, offset));
    if (Math.max(values, separators) > MAX_VALUES) throw limitError('values', placeIn(draft, offset));
  });
}
