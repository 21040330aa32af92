// The authority: yaml's parser and composer, which load only when a text gets here.
import { Composer, CST, type Document, isAlias, isMap, isScalar, type ParsedNode, Parser, type Scalar } from 'yaml';
import type { ParserInput } from '../parsing/parser-input.ts';
import { type Complaint, complaintError } from './errors.ts';
import type { NodeStream, YamlNode } from './nodes.ts';
import { type NormalizedYaml, withoutQuoteEscapes } from './normalize.ts';

// Scalars are typed, keys compared and tags read when the tree is built; the library's key check is quadratic.
const OPTIONS = { schema: 'failsafe', uniqueKeys: false, merge: false, resolveKnownTags: false } as const;

export function composedStream(input: ParserInput, tightened: NormalizedYaml): NodeStream {
  const complaints: Complaint[] = [];
  const tokens = checked(new Parser().parse(tightened.text), complaints);
  const documents = [...new Composer(OPTIONS).compose(tokens, true, tightened.text.length)];
  for (const { errors } of documents) {
    for (const { pos, code, message } of errors) complaints.push({ offset: pos[0], code, message });
  }
  // The composer takes an escaped quote at the end of a line, as in "C:\", for the closing one.
  if (tightened.openQuote !== undefined) complaints.push({ offset: tightened.openQuote, code: '', message: '' });
  if (complaints.length > 0) {
    const first = complaints.reduce((earliest, next) => (next.offset < earliest.offset ? next : earliest));
    throw complaintError(input, first, tightened);
  }
  const nodes = documents.flatMap((document) => nodesOf(document, input.text, tightened.text)).reverse();
  const sawMarker = documents.some(({ directives }) => directives.docStart || directives.docEnd);
  return { next: () => nodes.pop(), sawMarker };
}

/** Takes out the errors, whose text the composer would quote, and adds one that it doesn't know. */
function* checked(tokens: Iterable<CST.Token>, complaints: Complaint[]): Generator<CST.Token> {
  let hasVersion = false;
  for (const token of tokens) {
    const { offset } = token;
    if (token.type === 'document') hasVersion = false;
    if (token.type === 'directive' && /^%YAML\s/.test(token.source)) {
      const message = 'A document can have only one %YAML directive';
      if (hasVersion) complaints.push({ offset, code: 'BAD_DIRECTIVE', message });
      hasVersion = true;
    }
    if (token.type === 'error') complaints.push({ offset, code: 'UNEXPECTED_TOKEN', message: token.message });
    else yield token;
  }
}

function nodesOf({ contents, range }: Document.Parsed, text: string, copy: string): (YamlNode | undefined)[] {
  const nodes: (YamlNode | undefined)[] = [];
  const add = (node: ParsedNode | null, near: number): void => {
    const bare = { offset: node?.range[0] ?? near, text: '', isFlow: false, anchor: node?.anchor, tag: node?.tag };
    if (!node) nodes.push({ ...bare, kind: 'plain' });
    else if (isAlias(node)) nodes.push({ ...bare, kind: 'alias', text: node.source });
    else if (isScalar(node)) {
      nodes.push({ ...bare, kind: node.type === 'PLAIN' ? 'plain' : 'quoted', text: scalarText(node, text, copy) });
    } else {
      nodes.push({ ...bare, kind: isMap(node) ? 'map' : 'list', isFlow: node.flow === true });
      const children = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : node.items;
      for (const child of children) add(child as ParsedNode | null, bare.offset);
      nodes.push(undefined);
    }
  };
  add(contents, range[0]);
  return nodes;
}

/** A scalar that the copy has changed is read again from the text. */
function scalarText({ source, type, range: [offset, end] }: Scalar.Parsed, text: string, copy: string): string {
  const written = text.slice(offset, end);
  if (type === 'BLOCK_LITERAL' || type === 'BLOCK_FOLDED' || written === copy.slice(offset, end)) return source;
  const token: CST.FlowScalar =
    type === 'QUOTE_DOUBLE'
      ? { type: 'double-quoted-scalar', source: withoutQuoteEscapes(written), offset, indent: 0 }
      : { type: type === 'PLAIN' ? 'scalar' : 'single-quoted-scalar', source: written, offset, indent: 0 };
  return CST.resolveAsScalar(token).value;
}
