// Reads YAML with the `yaml` package. It is slower than js-yaml and needs more memory, but is stricter and words its
// errors better, so read.ts uses it for the texts that js-yaml rejects or may wrongly accept.

import { CHOMPING_MODE, EVENT_ID, SCALAR_STYLE } from 'js-yaml';
import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isScalar,
  type Pair,
  type ParsedNode,
  Parser,
  type Scalar,
} from 'yaml';
import { matchAt } from '../../model/text.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { type ParserError, toPlanError } from './errors.ts';
import { readEvents } from './events.ts';
import type { NodeStream, YamlNode } from './nodes.ts';
import { maskUnprintable, type NormalizedYaml } from './normalize.ts';
import { type ScalarSpan, scalarText } from './scalar-text.ts';

// The package only has to report the syntax: tree.ts types the scalars, resolves tags and `<<`, and finds duplicate
// keys. (The package's own check for duplicate keys takes quadratic time.)
const OPTIONS = {
  schema: 'failsafe',
  uniqueKeys: false,
  merge: false,
  resolveKnownTags: false,
  keepSourceTokens: true,
} as const;
const QUOTED_STYLES: Readonly<Record<string, ScalarSpan['style']>> = {
  QUOTE_SINGLE: SCALAR_STYLE.SINGLE_QUOTED,
  QUOTE_DOUBLE: SCALAR_STYLE.DOUBLE_QUOTED,
};
const BLANK_LINES = /[ \r\n]*(?:\n|$)/y;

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
  const nodes = documents.flatMap((document) => nodesOf(document, input)).reverse();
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
function nodesOf({ contents, range }: Document.Parsed, input: ParserInput): (YamlNode | undefined)[] {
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
        text: textOf(node, input.text),
      });
    } else {
      nodes.push({ ...common, kind: isMap(node) ? 'map' : 'list', isFlow: node.flow === true });
      if (isMap(node)) for (const pair of node.items) rejectValueWithoutColon(pair, input);
      if (node.srcToken?.type === 'block-map') rejectIndentedColon(node.srcToken, input);
      const children = isMap(node) ? node.items.flatMap(({ key, value }) => [key, value]) : node.items;
      for (const child of children) add(child as ParsedNode | null, common.offset);
      nodes.push(undefined);
    }
  };
  add(contents, range[0]);
  return nodes;
}

/** In `? key\n- item` no `:` comes before the list. The package would leave the list out without an error. */
function rejectValueWithoutColon({ srcToken, value }: Pair, input: ParserInput): void {
  if (value !== null || !srcToken?.value) return;
  const message = 'This value follows a key with ?, so it needs a : in front. Add one, or check the indentation.';
  throw syntaxError(input, message, srcToken.value.offset);
}

/** The package reads a line of only `:` as an empty key of the enclosing map, however far that line is indented. */
function rejectIndentedColon({ items, indent }: CST.BlockMap, input: ParserInput): void {
  for (const { key, sep = [] } of items) {
    const colon = key ? undefined : sep.find(({ type }) => type === 'map-value-ind');
    if (
      colon &&
      colon.indent > indent &&
      /\n *$/.test(input.text.slice(colon.offset - colon.indent - 1, colon.offset))
    ) {
      throw syntaxError(input, 'This : has no key before it. Remove it, or put the value in quotes.', colon.offset);
    }
  }
}

/** Finds a scalar in the original text and decodes it there, exactly as a scalar from js-yaml is decoded. */
function textOf({ type, source, srcToken, range: [start, end] }: Scalar.Parsed, text: string): string {
  if (srcToken?.type === 'block-scalar') return blockText(srcToken, text) ?? source;
  const style = (type && QUOTED_STYLES[type]) ?? SCALAR_STYLE.PLAIN;
  const quoteLength = style === SCALAR_STYLE.PLAIN ? 0 : 1;
  const span = { valueStart: start + quoteLength, valueEnd: end - quoteLength };
  return scalarText(text, { style, ...span, indent: 0, chomping: CHOMPING_MODE.CLIP });
}

/**
 * The package leaves out the last lines of a block if they hold only spaces, even where those are content. So js-yaml
 * finds the block's end and indentation, in a list that has the block as its only item. Undefined if it can't: the
 * lines of a block that is a whole document need no indentation.
 */
function blockText({ offset, indent, props, source }: CST.BlockScalar, text: string): string | undefined {
  const [header = '', ...restOfLine] = props.map((token) => ('source' in token ? token.source : ''));
  const bodyStart = offset + header.length + restOfLine.join('').length;
  const blankLines = matchAt(BLANK_LINES, text, bodyStart + source.length)?.[0] ?? '';
  const list = `${' '.repeat(indent)}- ${header}\n${text.slice(bodyStart, bodyStart + source.length)}${blankLines}`;
  const { events } = readEvents(maskUnprintable(list));
  const [block, other] = events?.filter((event) => event.type === EVENT_ID.SCALAR) ?? [];
  return block && !other ? scalarText(list, block) : undefined;
}
