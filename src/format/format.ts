// The interface that each file format implements: parsing, and what `render/printed/` needs to print into it safely.
import type { Place } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { ParserInput } from './parsing/parser-input.ts';
import type { SyntaxTraits } from './traits.ts';

/** Where an offset lies in the syntax of a file. */
export interface SyntaxContext {
  /** `block` is the body of a YAML block scalar, after `|` or `>`. */
  readonly zone: 'unquoted' | 'quoted' | 'block' | 'comment';
  /** What opens the quoted string, such as `'` or `"""`. */
  readonly quote?: string;
  /** The indentation of a block scalar's lines. All offsets in one block scalar share one context. */
  readonly margin?: number;
  /** The innermost open bracket. */
  readonly bracket?: string | undefined;
  /**
   * What a print that is alone on its line can be here: part of a `value`, `entries` of a map or list, or `either`, as
   * when it is all that stands under a YAML key.
   */
  readonly role?: 'value' | 'entries' | 'either';
  /** It is where a key starts, between `{` and `}`. */
  readonly atKey?: boolean;
  /** It follows a complete value, where only a comma can come. */
  readonly afterValue?: boolean;
}

export interface Format extends PrintSyntax {
  readonly name: 'yaml' | 'json' | 'json5' | 'toml' | 'properties' | 'tool-versions' | 'ini';
}

/** What must be known of a format to place template output in it. */
export interface PrintSyntax {
  readonly traits: SyntaxTraits;
  /** One value for each document. */
  parse(input: ParserInput): Value[];
  /** Parses one number, boolean, null, quoted string, `[list]` or `{map}`. Undefined if the text is anything else. */
  parseValue(text: string, place: Place): Value | undefined;
  /** Parses comma-separated items, such as `1, "a"`. Undefined if the text is anything else. */
  parseItems(text: string, place: Place): Value[] | undefined;
  /** Reads the escapes of unquoted text, where the format has any. */
  unescape?(text: string): string;
  /** Replaces a print that is alone on its line in the text that `contextsAt` gets. */
  readonly dummyLine: string;
  /** The context of each of the ascending offsets. */
  contextsAt(text: string, offsets: readonly number[]): SyntaxContext[];
  /** Prepares data that is alone on its line, at `column`, for pasting as entries. Undefined if it must be a value. */
  asStructure(text: string, context: SyntaxContext, column: number, place: Place): string | undefined;
  /**
   * The fast path: whether pasting the print after the text `before` gives the same value as a marker would, in any
   * context. Such a print is pasted at once and typed by the parser, and never reaches `parseValue`.
   */
  isInert?(text: string, before: string): boolean;
  /** Whether the text refers to a value elsewhere in the file, as YAML's `*name` does. */
  usesAlias?(text: string): boolean;
  /**
   * For parsing excerpts of a file on their own. The returned function gives lines to put before an excerpt, which
   * define each anchor of the file that the excerpt's aliases name.
   */
  anchorStubsFor?(file: string): (excerpt: string) => string;
  /** Whether the text closes each quote and bracket that it opens. Without this method, `contextsAt` is asked. */
  closesAll?(text: string): boolean;
}
