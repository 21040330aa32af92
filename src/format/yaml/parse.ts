import { SizeCounter } from '../../model/limits.ts';
import type { Value } from '../../model/value.ts';
import { tryParse } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { readNodes } from './read.ts';
import { TreeBuilder } from './tree.ts';

/** One value for each document of the text. */
export function parseYaml(input: ParserInput): Value[] {
  const nodes = readNodes(input);
  const aliasExpansionSize = new SizeCounter();
  const documents: Value[] = [];
  for (let root = nodes.next(); root; root = nodes.next()) {
    documents.push(new TreeBuilder(input, nodes, aliasExpansionSize).document(root));
  }
  return documents;
}

/** Whether the text is one map or list in block style, with no `---` or `...`. Aliases and keys are not checked. */
export function isBlockCollection(input: ParserInput): boolean {
  const nodes = tryParse(() => readNodes(input));
  const root = nodes?.next();
  if (!nodes || (root?.kind !== 'map' && root?.kind !== 'list') || root.isFlow) return false;
  for (let depth = 1; depth > 0; ) {
    const kind = nodes.next()?.kind;
    depth += kind === undefined ? -1 : Number(kind === 'map' || kind === 'list');
  }
  return nodes.next() === undefined && !nodes.hasDocumentMarker;
}
