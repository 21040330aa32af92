import { checkDepth, type SizeCounter } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { cited, planError } from '../../model/problems.ts';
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
import { duplicateKeyError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import {
  type Key,
  readKey,
  setEntry,
  stringValue,
  substitutedText,
  substitutionsIn,
} from '../parsing/substitutions.ts';
import { type NodeStream, STANDARD_TAGS, type YamlNode } from './nodes.ts';
import { plainScalar } from './scalars.ts';
import { unknownAliasError } from './unknown-alias.ts';

/** The standard tags that demand a type of their scalar. */
const TYPED_TAGS: ReadonlyMap<string, Value['kind']> = new Map([
  [`${STANDARD_TAGS}int`, 'number'],
  [`${STANDARD_TAGS}float`, 'number'],
  [`${STANDARD_TAGS}bool`, 'boolean'],
  [`${STANDARD_TAGS}null`, 'null'],
]);
/** The names that may follow `!!`. Any other is reported as an unknown tag. */
const STANDARD_TAG_NAME = /^(?:map|seq|set|omap|pairs|str|int|float|bool|null|binary|timestamp|merge|value)$/;
/** The tags that say how a value merges with that of an earlier file. */
const MERGE_DIRECTIVES: ReadonlyMap<string, Directive> = new Map([
  ['!replace', 'replace'],
  ['!override', 'replace'],
  ['!append', 'append'],
  ['!delete', 'delete'],
  ['!reset', 'delete'],
]);

/**
 * Turns the nodes of one document into a value tree, resolving types, tags, aliases and `<<`. A method returns
 * undefined for a value that its tag omits, as `!env NAME` can when the variable is not set.
 */
export class TreeBuilder {
  readonly #input: ParserInput;
  readonly #nodes: NodeStream;
  /** The total size of what aliases have copied, which is limited to stop a "billion laughs" document. */
  readonly #aliasExpansionSize: SizeCounter;
  /** The value of each anchor so far, or `open` while that value is still being built. */
  readonly #anchors: Map<string, Value | undefined | 'open'> = new Map();

  constructor(input: ParserInput, nodes: NodeStream, aliasExpansionSize: SizeCounter) {
    this.#input = input;
    this.#nodes = nodes;
    this.#aliasExpansionSize = aliasExpansionSize;
  }

  document(root: YamlNode): Value {
    const place = placeIn(this.#input, root.offset);
    return this.#build(root, place, 0) ?? scalar('null', '', place);
  }

  #build(node: YamlNode, place: Place, depth: number): Value | undefined {
    if (node.kind === 'alias') return this.#alias(node, place, depth);
    if (node.anchor === undefined) return this.#tagged(node, place, depth);
    const anchor = substitutedText(this.#input, node.anchor);
    this.#anchors.set(anchor, 'open');
    const value = this.#tagged(node, place, depth);
    if (value) value.anchor = anchor;
    // In `&a [&a 1]` the inner anchor comes later in the text, so it is the one that `*a` means.
    if (this.#anchors.get(anchor) === 'open') this.#anchors.set(anchor, value);
    return value;
  }

  #tagged(node: YamlNode, place: Place, depth: number): Value | undefined {
    const { kind, tag, text, offset } = node;
    if (tag === undefined) return this.#untagged(node, place, depth);
    const input = this.#input;
    const isScalar = kind !== 'map' && kind !== 'list';
    if (tag === '!' || tag.startsWith(STANDARD_TAGS)) {
      const name = tag.slice(STANDARD_TAGS.length);
      if (tag !== '!' && !STANDARD_TAG_NAME.test(name)) input.handleTag?.(`!!${name}`, undefined, place);
      return (isScalar ? standardScalar(input, tag, text, place) : undefined) ?? this.#untagged(node, place, depth);
    }
    const directive = MERGE_DIRECTIVES.get(tag);
    const trustedText = isScalar && !input.isUntrusted?.(offset) ? text : undefined;
    const handled = directive ? undefined : input.handleTag?.(tag, trustedText, place);
    if (handled && isScalar) return handled === 'omit' ? undefined : handled;
    const value = this.#untagged(node, place, depth);
    if (directive) value.directive = directive;
    return value;
  }

  #untagged({ kind, text, isFlow }: YamlNode, place: Place, depth: number): Value {
    if (kind === 'plain')
      return substitutionsIn(this.#input, text)?.plainValue(text, place) ?? plainScalar(text, place);
    if (kind === 'quoted') return stringValue(this.#input, text, place);
    checkDepth(depth + 1, place);
    return kind === 'map' ? this.#map(place, depth + 1) : this.#list(isFlow, place, depth + 1);
  }

  #alias({ text, offset }: YamlNode, place: Place, depth: number): Value | undefined {
    const input = this.#input;
    const name = substitutedText(input, text);
    const target = this.#anchors.get(name);
    if (target === 'open') {
      const message = `The alias ${cited(`*${name}`)} is inside the value that it names.`;
      throw planError('syntax', message, placeIn(input, offset));
    }
    if (!this.#anchors.has(name)) throw unknownAliasError(input, name, this.#anchors.keys(), offset);
    if (!target) return undefined;
    measure(target, this.#aliasExpansionSize, depth, place);
    const copy = copyValue(target);
    copy.offset = place.offset;
    return copy;
  }

  #list(isFlow: boolean, place: Place, depth: number): Value {
    const items: Value[] = [];
    for (let node = this.#nodes.next(); node; node = this.#nodes.next()) {
      const at = placeIn(this.#input, node.offset);
      const substitutions =
        isFlow && node.kind === 'plain' && hasNoProperties(node) ? substitutionsIn(this.#input, node.text) : undefined;
      if (substitutions) {
        for (const value of substitutions.plainItems(node.text, at)) items.push(value);
        continue;
      }
      const value = this.#build(node, at, depth);
      if (value) items.push(value);
    }
    return list(items, place);
  }

  #map(place: Place, depth: number): Value {
    const map = mapping(place);
    /** The keys that came from `<<`. Setting one of them again overrides it, and is no duplicate. */
    let inherited: Set<string> | undefined;
    for (let node = this.#nodes.next(); node; node = this.#nodes.next()) {
      const at = placeIn(this.#input, node.offset);
      const key = this.#key(node, at, depth);
      const isMerge = node.text === '<<' && node.kind === 'plain' && key.text === '<<';
      const value = this.#build(this.#nodes.next() as YamlNode, at, isMerge ? depth - 1 : depth);
      if (!value) continue;
      if (isMerge) {
        inherited ??= new Set();
        applyMergeKey(map, value, inherited);
        continue;
      }
      const earlier = map.entries.get(key.text);
      if (earlier && !inherited?.delete(key.text)) throw duplicateKeyError(key.text, earlier, at);
      setEntry(map, key, value);
    }
    return map;
  }

  #key(node: YamlNode, place: Place, depth: number): Key {
    const { kind, text } = node;
    if ((kind === 'plain' || kind === 'quoted') && hasNoProperties(node))
      return readKey(this.#input, text, kind === 'plain');
    const value = this.#build(node, place, depth);
    if (value && value.kind !== 'list' && value.kind !== 'map') return value;
    const hint = value ? ' If this is text in {{ }} or [ ], put it in quotes.' : ' Its variable is not set.';
    throw planError('syntax', `A key must be text.${hint}`, place);
  }
}

/** Whether a node has neither an anchor nor a tag. */
function hasNoProperties({ anchor, tag }: YamlNode): boolean {
  return anchor === undefined && tag === undefined;
}

/** Applies `!!str`, `!!int` and the like. Returns undefined for a tag that changes nothing, such as `!!timestamp`. */
function standardScalar(input: ParserInput, tag: string, text: string, place: Place): Value | undefined {
  if (tag === '!' || tag === `${STANDARD_TAGS}str`) return stringValue(input, text, place);
  const kind = TYPED_TAGS.get(tag);
  if (!kind) return undefined;
  const typed = plainScalar(substitutedText(input, text), place);
  if (typed.kind === kind) return typed;
  throw planError('syntax', `The value doesn't suit its tag !!${tag.slice(STANDARD_TAGS.length)}.`, place);
}

/** The merge key: `<<: *a` or `<<: [*a, *b]` adds the entries that `map` lacks. An earlier map beats a later one. */
function applyMergeKey(map: Mapping, from: Value, inherited: Set<string>): void {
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
