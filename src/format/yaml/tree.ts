import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import { checkDepth, type Tally } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import {
  copyValue,
  type Directive,
  list,
  type Mapping,
  mapping,
  measure,
  scalar,
  type Value,
} from '../../model/value.ts';
import { type Draft, placeIn } from '../draft.ts';
import { filledText, holesIn, type Key, readKey, setEntry, stringValue } from '../holes.ts';
import { duplicateKeyError } from '../parse-errors.ts';
import { plainScalar } from './scalars.ts';

const STANDARD = 'tag:yaml.org,2002:';
const TYPED_TAGS: ReadonlyMap<string, Value['kind']> = new Map([
  [`${STANDARD}int`, 'number'],
  [`${STANDARD}float`, 'number'],
  [`${STANDARD}bool`, 'boolean'],
  [`${STANDARD}null`, 'null'],
]);
const DIRECTIVES: ReadonlyMap<string, Directive> = new Map([
  ['!replace', 'replace'],
  ['!append', 'append'],
  ['!delete', 'delete'],
]);

/** Turns one of the library's documents into a value tree. Undefined stands for a value that a tag leaves out. */
export class TreeBuilder {
  readonly #draft: Draft;
  readonly #aliased: Tally;
  readonly #anchors: Map<string, Value | undefined | 'open'> = new Map();
  /** By offset, the collections whose first items came early. */
  readonly #begun: Map<number, Value> = new Map();
  /** For each map with `<<`, the keys that it may still set itself. */
  readonly #inherited: WeakMap<Mapping['entries'], Set<string>> = new WeakMap();

  constructor(draft: Draft, aliased: Tally) {
    this.#draft = draft;
    this.#aliased = aliased;
  }

  /** Builds the first items of a collection, whose rest will come in a node at `resumesAt`. */
  begin(items: ParsedNode, depth: number, resumesAt: number): void {
    this.#begun.set(resumesAt, this.#build(items, this.#placeOf(items), depth) as Value);
  }

  document(contents: ParsedNode | null, offset: number): Value {
    const place = contents ? this.#placeOf(contents) : placeIn(this.#draft, offset);
    return this.#build(contents, place, 0) ?? scalar('null', '', place);
  }

  #build(node: ParsedNode | null, place: Place, depth: number): Value | undefined {
    if (!node) return scalar('null', '', place);
    if (isAlias(node)) return this.#alias(node, place, depth);
    const anchor = node.anchor === undefined ? undefined : filledText(this.#draft, node.anchor);
    if (anchor !== undefined) this.#anchors.set(anchor, 'open');
    let value: Value | undefined;
    if (isScalar(node)) {
      value = this.#scalar(node, place);
    } else {
      checkDepth(depth + 1, place);
      value = isMap(node) ? this.#map(node, place, depth + 1) : this.#list(node, place, depth + 1);
    }
    if (value && node.tag && DIRECTIVES.has(node.tag)) value.directive = DIRECTIVES.get(node.tag);
    // An anchor of the same name further in is the later one, and stays.
    if (anchor !== undefined && this.#anchors.get(anchor) === 'open') this.#anchors.set(anchor, value);
    return value;
  }

  #alias(node: Alias.Parsed, place: Place, depth: number): Value | undefined {
    const name = filledText(this.#draft, node.source);
    const target = this.#anchors.get(name);
    if (target === 'open') {
      throw planError('syntax', `The alias *${name} is inside the value that it names.`, this.#placeOf(node));
    }
    if (!this.#anchors.has(name)) {
      const hint = didYouMean(name, this.#anchors.keys()) || ' If the value is text, put it in quotes.';
      throw planError('syntax', `No anchor comes before this alias in its document.${hint}`, this.#placeOf(node));
    }
    if (!target) return undefined;
    measure(target, this.#aliased, depth, place);
    const copy = copyValue(target);
    copy.offset = place.offset;
    return copy;
  }

  #scalar({ source: text, type, tag, range }: Scalar.Parsed, place: Place): Value | undefined {
    const draft = this.#draft;
    if (tag) {
      const handled = draft.isOutside?.(range[0]) ? undefined : draft.handleTag?.(tag, text, place);
      if (handled) return handled === 'omit' ? undefined : handled;
      if (tag === '!' || tag === `${STANDARD}str`) return stringValue(draft, text, place);
      const kind = TYPED_TAGS.get(tag);
      if (kind) {
        const typed = plainScalar(filledText(draft, text), place);
        if (typed.kind === kind) return typed;
        throw planError('syntax', `The value doesn't suit its tag !!${tag.slice(STANDARD.length)}.`, place);
      }
    }
    if (type !== 'PLAIN') return stringValue(draft, text, place);
    return holesIn(draft, text)?.plainValue(text, place) ?? plainScalar(text, place);
  }

  #list(node: YAMLSeq.Parsed, place: Place, depth: number): Value {
    const begun = this.#takeBegun(node);
    const items = begun?.kind === 'list' ? begun.items : [];
    for (const item of node.items as ParsedNode[]) {
      const at = this.#placeOf(item);
      const bareInBrackets = node.flow && isScalar(item) && item.type === 'PLAIN' && !item.tag && !item.anchor;
      const printed = bareInBrackets ? holesIn(this.#draft, item.source)?.plainItems(item.source, at) : undefined;
      for (const value of printed ?? [this.#build(item, at, depth)]) if (value) items.push(value);
    }
    return list(items, place);
  }

  #map(node: YAMLMap.Parsed, place: Place, depth: number): Value {
    const begun = this.#takeBegun(node);
    const map = mapping(place, begun?.kind === 'map' ? begun.entries : undefined);
    let inherited = begun && this.#inherited.get(map.entries);
    for (const { key: keyNode, value: valueNode } of node.items) {
      const at = this.#placeOf(keyNode);
      const key = this.#key(keyNode, at, depth);
      const isMerge = key.text === '<<' && isScalar(keyNode) && keyNode.source === '<<' && keyNode.type === 'PLAIN';
      const value = this.#build(valueNode, at, isMerge ? depth - 1 : depth);
      if (!value) continue;
      if (isMerge) {
        inherited ??= new Set();
        this.#inherited.set(map.entries, inherited);
        inherit(map, value, inherited);
        continue;
      }
      const earlier = map.entries.get(key.text);
      if (earlier && !inherited?.delete(key.text)) throw duplicateKeyError(key.text, earlier, at);
      setEntry(map, key, value);
    }
    return map;
  }

  #key(node: ParsedNode, place: Place, depth: number): Key {
    if (isScalar(node) && node.anchor === undefined && node.tag === undefined) {
      return readKey(this.#draft, node.source, node.type === 'PLAIN');
    }
    const value = this.#build(node, place, depth);
    if (value && value.kind !== 'list' && value.kind !== 'map') return value;
    const hint = value ? ' If this is text in {{ }} or [ ], put it in quotes.' : ' Its variable is not set.';
    throw planError('syntax', `A key must be text.${hint}`, place);
  }

  #takeBegun({ range }: ParsedNode): Value | undefined {
    const begun = this.#begun.get(range[0]);
    if (begun) this.#begun.delete(range[0]);
    return begun;
  }

  #placeOf(node: ParsedNode): Place {
    const begun = this.#begun.size > 0 && !isScalar(node) ? this.#begun.get(node.range[0]) : undefined;
    return begun ?? placeIn(this.#draft, node.range[0]);
  }
}

/** The `<<` key: entries that the map lacks come from one map, or from the first of a list that has them. */
function inherit(map: Mapping, from: Value, inherited: Set<string>): void {
  for (const parent of from.kind === 'list' ? from.items : [from]) {
    if (parent.kind !== 'map') {
      throw planError('syntax', 'The key << takes a mapping or a list of mappings, as in <<: *base.', from);
    }
    for (const [key, value] of parent.entries) {
      if (map.entries.has(key)) continue;
      map.entries.set(key, value);
      inherited.add(key);
    }
  }
}
