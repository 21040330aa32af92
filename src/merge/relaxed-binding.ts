// Spring's relaxed binding, by which `max-size`, `maxSize` and `max_size` are one key. A plan keeps keys as written.
import { quotedKey, type Warn } from '../model/problems.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { splitKey } from './dotted-key-index.ts';

/** A node of a trie (prefix tree) of relaxed names, with one level for each segment of a path. */
interface TrieNode {
  children?: Map<string, TrieNode>;
  /** The first scalar or list found at this path, and how the plan spells the path. */
  first?: { readonly path: string; readonly value: Value };
}

/** The same text for all spellings of a key: in lower case, and without dashes and underscores. */
export function relaxedName(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '');
}

/**
 * Warns of keys that would override another in Spring, but don't here: a second spelling with another value, and the
 * list syntax `hosts[]=a,b`. Only values from the named sources count.
 */
export function warnOfKeySpellings(plan: Mapping, sourceNames: ReadonlySet<string>, warn: Warn): void {
  const checkLeaf = (key: string, path: string, value: Value, node: TrieNode): void => {
    if (key.endsWith('[]')) {
      const message = `Spring splits the value of ${quotedKey(path)} into a list, but here it stays whole under that key. Write the list in YAML.`;
      warn({ code: 'merge', message, place: value });
    }
    const { first } = node;
    node.first ??= { path, value };
    if (!first || first.path === path || hasSameText(first.value, value)) return;
    const message = `Spring reads ${quotedKey(first.path)} and ${quotedKey(path)} as one key, but here neither overrides the other. Spell them the same way.`;
    warn({ code: 'merge', message, place: value });
  };
  const visit = (map: Mapping, prefix: string, parent: TrieNode): void => {
    for (const [key, value] of map.entries) {
      if (value.kind !== 'map' && !sourceNames.has(value.source.name)) continue;
      const node = splitKey(bracketsAsDots(key)).reduce(childNode, parent);
      if (value.kind === 'map') visit(value, `${prefix}${key}.`, node);
      else checkLeaf(key, prefix + key, value, node);
    }
  };
  visit(plan, '', {});
}

/** Spring's brackets hold a map's key or a list's index: `a[b]` is `a.b`, and `[b]` is `b`. */
function bracketsAsDots(key: string): string {
  return key.replace(/^\[|\]/g, '').replaceAll('[', '.');
}

function childNode(parent: TrieNode, segment: string): TrieNode {
  const name = relaxedName(segment);
  parent.children ??= new Map();
  const child = parent.children.get(name) ?? {};
  parent.children.set(name, child);
  return child;
}

function hasSameText(a: Value, b: Value): boolean {
  return isScalar(a) && isScalar(b) && a.text === b.text;
}
