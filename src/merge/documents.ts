import { planError } from '../model/problems.ts';
import { childrenOf, describeKind, type Mapping, mapping, type Value } from '../model/value.ts';

/** The documents that have content. Each must be a mapping. */
export function asLayers(documents: readonly Value[], what: string, advice: string = ''): Mapping[] {
  return documents.flatMap((document) => {
    if (document.kind === 'null') return [];
    if (document.kind === 'map') return document;
    const message = `${what} must be a mapping of keys to values, but is ${describeKind(document)}.${advice}`;
    throw planError('syntax', message, document);
  });
}

/** A list as a mapping with the keys `0`, `1` and so on. Any other value stays as it is. */
export function listAsMapping(document: Value): Value {
  if (document.kind !== 'list') return document;
  return { ...mapping(document, new Map(childrenOf(document))), directive: document.directive };
}

/** The layer that holds a value under a path. With no path, the value must be a mapping. */
export function nestUnder(keys: readonly string[], value: Value): Mapping {
  return keys.reduceRight((inner: Value, key) => mapping(value, new Map([[key, inner]])), value) as Mapping;
}

/** One layer with the documents under `doc0`, `doc1` and so on. */
export function indexDocuments(documents: readonly Value[]): Value[] {
  const entries = documents.map((document, index) => [`doc${index}`, document] as const);
  return documents
    .slice(0, 1)
    .map((first) => mapping(first, new Map(entries.filter(([, { kind }]) => kind !== 'null'))));
}
