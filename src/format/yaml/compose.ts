import { Composer, CST, type Document, type ParsedNode, Parser } from 'yaml';
import { checkDepth, MAX_DEPTH } from '../../model/limits.ts';
import { type Draft, placeIn } from '../draft.ts';
import { Complaints } from './complaints.ts';
import { refuseTooManyValues } from './count.ts';
import { takeFinishedItems } from './early.ts';
import { type LexemeType, visitLexemes } from './lexemes.ts';

// Scalars are typed, keys compared and tags read when the tree is built; the library's key check is quadratic.
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false } as const;
// A prime, so that batches don't all end at the same point of a repeated pattern.
const LEXEMES_PER_BATCH = 701;

export interface DocumentSink {
  /** The first items of a long collection. The rest come later, in a node that starts at `resumesAt`. */
  early?(documentOffset: number, items: ParsedNode, depth: number, resumesAt: number): void;
  document(document: Document.Parsed): void;
}

/** Parses a text into the library's documents, within the limits. */
export function composeDocuments(draft: Draft, sink: DocumentSink): void {
  refuseTooManyValues(draft);
  const complaints = new Complaints(draft);
  // The composer's own handler would make an Error for each complaint, warnings included.
  const newComposer = (): Composer => Object.assign(new Composer(OPTIONS), { onError: complaints.add }) as never;
  const [parser, composer] = [new Parser(), newComposer()];
  let hasDirectives = false;
  let lexemes = 0;

  const deliver = (documents: Iterable<Document.Parsed>): void => {
    for (const document of documents) {
      for (const { pos, code, message } of document.errors) complaints.add(pos, code, message);
      complaints.throwFirst();
      sink.document(document);
    }
  };
  const compose = (tokens: Iterable<CST.Token>): void => {
    for (const token of tokens) {
      hasDirectives ||= token.type === 'directive';
      complaints.seeToken(token);
      if (token.type !== 'error') deliver(composer.next(token));
    }
  };
  const composeEarly = (): void => {
    for (const { document, depth, resumesAt } of takeFinishedItems(parser)) {
      const [composed] = newComposer().compose([document]);
      complaints.throwFirst();
      if (composed?.contents) sink.early?.(document.offset, composed.contents, depth, resumesAt);
    }
  };
  const feed = (type: LexemeType, lexeme: string, offset: number): void => {
    parser.offset = offset;
    if (type === 'scalar' || type === 'block-body') compose(parser.next(CST.SCALAR));
    compose(parser.next(lexeme));
    complaints.seeLexeme(type, lexeme, offset);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH) checkDepth(parser.stack.length - 2, placeIn(draft, offset));
    if (++lexemes % LEXEMES_PER_BATCH !== 0) return;
    // A batch has a composer of its own, which knows no directives.
    if (sink.early && !hasDirectives) composeEarly();
  };

  visitLexemes(draft.text, skippingBlankRuns(feed));
  compose(parser.end());
  deliver(composer.end(true, draft.text.length));
}

type Visit = Parameters<typeof visitLexemes>[1];

/** Of several lines without content the parser needs only the first, and it would keep a token for each. */
function skippingBlankRuns(visit: Visit): Visit {
  let afterBlankLine = false;
  let lineIsBlank = true;
  /** The indentation of a line that may yet have content. */
  const held: [string, number][] = [];
  return (type, lexeme, offset) => {
    const isFiller = type === 'space' || type === 'comment' || type === 'newline';
    lineIsBlank &&= isFiller;
    if (lineIsBlank && afterBlankLine) {
      if (type === 'space') held.push([lexeme, offset]);
      else held.length = 0;
      return;
    }
    if (held.length > 0) for (const space of held.splice(0)) visit('space', ...space);
    visit(type, lexeme, offset);
    if (type !== 'newline') return;
    afterBlankLine = lineIsBlank;
    lineIsBlank = true;
  };
}
