// Turns the documents of a parsed file into layers. A layer is a mapping that is merged into the plan.
import { planError } from '../model/problems.ts';
import { childrenOf, describeKind, type Mapping, mapping, type Value } from '../model/value.ts';

/** Drops empty documents, and throws for any other that is no mapping. `subject` starts that error's message. */
export function asLayers(documents: readonly Value[], subject: string, advice: string = ''): Mapping[] {
  return documents.flatMap((document) => {
    if (document.kind === 'null') return [];
    if (document.kind === 'map') return document;
    const message = `${subject} must be a mapping of keys to values, but is ${describeKind(document)}.${advice}`;
    throw planError('syntax', message, document);
  });
}

/** A list as a mapping with the keys `0`, `1` and so on. Any other value stays as it is. */
export function listAsMapping(document: Value): Value {
  if (document.kind !== 'list') return document;
  return { ...mapping(document, new Map(childrenOf(document))), directive: document.directive };
}

/** For the keys `a` and `b`, the layer `{a: {b: value}}`. With no keys, the value must be a mapping. */
export function nestUnder(keys: readonly string[], value: Value): Mapping {
  return keys.reduceRight((inner: Value, key) => mapping(value, new Map([[key, inner]])), value) as Mapping;
}

/** For `documents: index`: a single layer with the documents under `doc0`, `doc1` and so on. */
export function indexDocuments(documents: readonly Value[]): Value[] {
  const entries = documents.map((document, index) => [`doc${index}`, document] as const);
  return documents
    .slice(0, 1)
    .map((first) => mapping(first, new Map(entries.filter(([, { kind }]) => kind !== 'null'))));
}
