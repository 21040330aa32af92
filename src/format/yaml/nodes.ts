// The interface between the two YAML parsers (events.ts, compose.ts) and the tree builder (tree.ts).

/** A scalar, an alias, or the start of a collection, as either parser reports it. */
export interface YamlNode {
  readonly kind: 'plain' | 'quoted' | 'alias' | 'map' | 'list';
  readonly offset: number;
  /** A scalar's value, or an alias's name. A block scalar counts as quoted. */
  readonly text: string;
  /** Whether a collection is in flow style: `[a]` or `{a: 1}`. */
  readonly isFlow: boolean;
  readonly anchor: string | undefined;
  /** With its handle resolved, so that `!!int` is `tag:yaml.org,2002:int`. */
  readonly tag: string | undefined;
}

/** The nodes of all documents, depth first. `a: [1]` gives: map, `a`, list, `1`, undefined, undefined. */
export interface NodeStream {
  /** Returns undefined at the end of each collection, and at the end of the text. */
  next(): YamlNode | undefined;
  /** Whether any document read so far has a `---` or `...` line. */
  readonly hasDocumentMarker: boolean;
}

/** The prefix that `!!` stands for. */
export const STANDARD_TAGS: string = 'tag:yaml.org,2002:';
