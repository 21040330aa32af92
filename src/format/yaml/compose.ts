// Reads YAML with the `yaml` package. It is slower than js-yaml and needs more memory, but follows the specification
// more closely and words its errors better, so read.ts uses it for the texts that js-yaml rejects or may misread.
import { Composer, CST, type Document, isAlias, isMap, isScalar, type ParsedNode, Parser, type Scalar } from 'yaml';
import type { ParserInput } from '../parsing/parser-input.ts';
import { type ParserError, toPlanError } from './errors.ts';
import type { NodeStream, YamlNode } from './nodes.ts';
import { type NormalizedYaml, withoutQuoteEscapes } from './normalize.ts';

// The package only has to report the syntax: tree.ts types the scalars, resolves tags and `<<`, and finds duplicate
// keys. (The package's own check for duplicate keys takes quadratic time.)
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

/** Parses the normalized copy of the input. Throws the syntax error that comes first in the text, if there is any. */
export function composedStream(input: ParserInput, normalized: NormalizedYaml): NodeStream {
  const parserErrors: ParserError[] = [];
  const tokens = withoutErrorTokens(new Parser().parse(normalized.text), parserErrors);
  const documents = [...new Composer(OPTIONS).compose(tokens, true, normalized.text.length)];
  for (const { errors } of documents) {
    for (const { pos, code, message } of errors) parserErrors.push({ offset: pos[0], code, message });
  }
  // The package accepts `"C:\"` at the end of a line, although that last quote is escaped and closes nothing.
  if (normalized.openQuote !== undefined) parserErrors.push({ offset: normalized.openQuote, code: '', message: '' });
  if (parserErrors.length > 0) {
    const first = parserErrors.reduce((earliest, next) => (next.offset < earliest.offset ? next : earliest));
    throw toPlanError(input, first, normalized);
  }
  const nodes = documents.flatMap((document) => nodesOf(document, input.text, normalized.text)).reverse();
  const hasDocumentMarker = documents.some(({ directives }) => directives.docStart || directives.docEnd);
  return { next: () => nodes.pop(), hasDocumentMarker };
}

/**
 * Moves the parser's error tokens to `parserErrors`, because the composer would copy their source text, which may be
 * secret, into its message. Also reports a second `%YAML` directive in one document, which the package overlooks.
 */
function* withoutErrorTokens(tokens: Iterable<CST.Token>, parserErrors: ParserError[]): Generator<CST.Token> {
  let hasVersion = false;
  for (const token of tokens) {
    const { offset } = token;
    if (token.type === 'document') hasVersion = false;
    if (token.type === 'directive' && /^%YAML\s/.test(token.source)) {
      const message = 'A document can have only one %YAML directive';
      if (hasVersion) parserErrors.push({ offset, code: 'BAD_DIRECTIVE', message });
      hasVersion = true;
    }
    if (token.type === 'error') parserErrors.push({ offset, code: 'UNEXPECTED_TOKEN', message: token.message });
    else yield token;
  }
}

/** A document's nodes in the order of a `NodeStream`: depth first, with undefined after each collection's children. */
function nodesOf({ contents, range }: Document.Parsed, text: string, normalizedText: string): (YamlNode | undefined)[] {
  const nodes: (YamlNode | undefined)[] = [];
  const add = (node: ParsedNode | null, parentOffset: number): void => {
    const common = {
      offset: node?.range[0] ?? parentOffset,
      text: '',
      isFlow: false,
      anchor: node?.anchor,
      tag: node?.tag,
    };
    if (!node) nodes.push({ ...common, kind: 'plain' });
    else if (isAlias(node)) nodes.push({ ...common, kind: 'alias', text: node.source });
    else if (isScalar(node)) {
      nodes.push({
        ...common,
        kind: node.type === 'PLAIN' ? 'plain' : 'quoted',
        text: scalarText(node, text, normalizedText),
      });
    } else {
      nodes.push({ ...common, kind: isMap(node) ? 'map' : 'list', isFlow: node.flow === true });
      const children = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : node.items;
      for (const child of children) add(child as ParsedNode | null, common.offset);
      nodes.push(undefined);
    }
  };
  add(contents, range[0]);
  return nodes;
}

/**
 * A scalar's value. If normalizing changed the scalar, as by joining its lines, it is decoded from the original text.
 */
function scalarText(
  { source, type, range: [offset, end] }: Scalar.Parsed,
  text: string,
  normalizedText: string,
): string {
  const written = text.slice(offset, end);
  if (type === 'BLOCK_LITERAL' || type === 'BLOCK_FOLDED' || written === normalizedText.slice(offset, end))
    return source;
  const token: CST.FlowScalar =
    type === 'QUOTE_DOUBLE'
      ? { type: 'double-quoted-scalar', source: withoutQuoteEscapes(written), offset, indent: 0 }
      : { type: type === 'PLAIN' ? 'scalar' : 'single-quoted-scalar', source: written, offset, indent: 0 };
  return CST.resolveAsScalar(token).value;
}
