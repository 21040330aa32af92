import { Tally } from '../../model/limits.ts';
import type { Value } from '../../model/value.ts';
import type { Draft } from '../draft.ts';
import { composeDocuments } from './compose.ts';
import { TreeBuilder } from './tree.ts';

export function parseYaml(draft: Draft): Value[] {
  const aliased = new Tally();
  const documents: Value[] = [];
  const builders = new Map<number, TreeBuilder>();
  const builderAt = (offset: number): TreeBuilder => {
    if (!builders.has(offset)) builders.set(offset, new TreeBuilder(draft, aliased));
    return builders.get(offset) as TreeBuilder;
  };
  composeDocuments(draft, {
    early: (offset, items, depth, resumesAt) => builderAt(offset).begin(items, depth, resumesAt),
    document({ contents, range }) {
      documents.push(builderAt(range[0]).document(contents, range[0]));
      builders.delete(range[0]);
    },
  });
  return documents;
}
