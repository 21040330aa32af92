/** A scalar, an alias, or the start of a collection, as either parser reports it. */
export interface YamlNode {
  readonly kind: 'plain' | 'quoted' | 'alias' | 'map' | 'list';
  readonly offset: number;
  /** A scalar's value, or an alias's name. A block scalar counts as quoted. */
  readonly text: string;
  /** A collection is written in brackets. */
  readonly isFlow: boolean;
  readonly anchor: string | undefined;
  /** With its handle resolved, so that `!!int` is `tag:yaml.org,2002:int`. */
  readonly tag: string | undefined;
}

/** The root of each document. After a collection come its items, or its keys and values in turn. */
export interface NodeStream {
  /** Undefined ends the innermost open collection, or else the text. */
  next(): YamlNode | undefined;
  /** Whether a document that has been read has a `---` or `...`. */
  readonly sawMarker: boolean;
}

export const STANDARD_TAGS: string = 'tag:yaml.org,2002:';
