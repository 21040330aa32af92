import { Tally } from '../../model/limits.ts';
import type { Value } from '../../model/value.ts';
import type { Draft } from '../draft.ts';
import { attempt } from '../parse-errors.ts';
import { readNodes } from './read.ts';
import { TreeBuilder } from './tree.ts';

export function parseYaml(draft: Draft): Value[] {
  const nodes = readNodes(draft);
  const aliased = new Tally();
  const documents: Value[] = [];
  for (let root = nodes.next(); root; root = nodes.next()) {
    documents.push(new TreeBuilder(draft, nodes, aliased).document(root));
  }
  return documents;
}

/** Whether the text is one block map or list with no `---` or `...`, by its syntax alone. */
export function isBlockCollection(draft: Draft): boolean {
  const nodes = attempt(() => readNodes(draft));
  const root = nodes?.next();
  if (!nodes || (root?.kind !== 'map' && root?.kind !== 'list') || root.isFlow) return false;
  for (let depth = 1; depth > 0; ) {
    const kind = nodes.next()?.kind;
    depth += kind === undefined ? -1 : Number(kind === 'map' || kind === 'list');
  }
  return nodes.next() === undefined && !nodes.sawMarker;
}
