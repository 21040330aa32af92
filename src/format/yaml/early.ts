// A syntax tree takes some two kilobytes for each value. Handing finished items on while the parser
// is still at work keeps it small, which saves most of the memory and much of the time.
import { type CST, Parser } from 'yaml';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

export interface FinishedItems {
  /** A document of its own that holds only these items. */
  readonly document: CST.Token;
  readonly depth: number;
  /** The offset that the rest of the collection now has. */
  readonly resumesAt: number;
}

/** Removes all but the last item from each open collection, outermost first, which is their order in the text. */
export function* takeFinishedItems({ stack }: Parser): Generator<FinishedItems> {
  const [document, ...open] = stack;
  if (document?.type !== 'document' || hasAnchor(document.start)) return;
  for (const [depth, token] of open.entries()) {
    if (!('items' in token)) return;
    const last: CST.CollectionItem | undefined = token.items.at(-1);
    if (!last) return;
    if (token.items.length > 1) {
      if (!canStartWith(token, last)) return;
      const finished = splitOff(token, document.offset);
      if (token.type !== 'flow-collection') token.offset = (last.start[0] ?? last.key ?? last.sep?.[0] ?? token).offset;
      yield { document: finished, depth, resumesAt: token.offset };
    }
    // What lies further in may use an anchor of this item, which isn't built yet.
    if (last.value || hasAnchor(last.start) || hasAnchor(last.sep)) return;
  }
}

function hasAnchor(tokens: readonly CST.SourceToken[] = []): boolean {
  return tokens.some(({ type }) => type === 'anchor');
}

/** The cut must not hide a mistake, such as a missing comma or two in a row. */
function canStartWith(collection: Collection, item: CST.CollectionItem): boolean {
  if (collection.type === 'block-map') return item.sep !== undefined;
  if (collection.type === 'block-seq') return item.start.some(({ type }) => type === 'seq-item-ind');
  return item.start[0]?.type === 'comma' && collection.items.at(-2)?.sep !== undefined && collection.end.length === 0;
}

function splitOff(collection: Collection, offset: number): CST.Token {
  const finished = { ...collection, items: collection.items.splice(0, collection.items.length - 1) } as Collection;
  if (finished.type === 'flow-collection') {
    const comma = collection.items[0]?.start.shift() as CST.SourceToken;
    const isList = finished.start.source === '[';
    finished.end = [{ ...comma, type: isList ? 'flow-seq-end' : 'flow-map-end', source: isList ? ']' : '}' }];
  }
  // A parser tidies a collection as it closes it.
  const closer = new Parser();
  closer.stack.push({ type: 'document', offset, start: [] }, finished);
  return [...closer.end()][0] as CST.Token;
}
