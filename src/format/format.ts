import type { Place } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { ParserInput } from './parsing/parser-input.ts';
import type { SyntaxTraits } from './traits.ts';

/** What lies around one offset of a text. */
export interface SyntaxContext {
  readonly zone: 'unquoted' | 'quoted' | 'block' | 'comment';
  /** The quotes of a quoted string. */
  readonly quote?: string;
  /** The indentation of a block scalar's lines. All offsets in one block scalar share one context. */
  readonly margin?: number;
  /** The innermost open bracket. */
  readonly bracket?: string | undefined;
  /** What a print that is alone on its line stands for here: a value, entries of a map or list, or `either`. */
  readonly role?: 'value' | 'entries' | 'either';
  /** It is where a key starts, between `{` and `}`. */
  readonly atKey?: boolean;
  /** It follows a complete value, where only a comma can come. */
  readonly afterValue?: boolean;
}

export interface Format extends PrintSyntax {
  readonly name: 'yaml' | 'json' | 'json5' | 'toml' | 'properties' | 'tool-versions' | 'ini';
}

/** What it takes to print into a kind of file. */
export interface PrintSyntax {
  readonly traits: SyntaxTraits;
  /** One value for each document. */
  parse(input: ParserInput): Value[];
  /** The text as one number, boolean, null, quoted string, `[list]` or `{map}`, if it is just that. */
  parseValue(text: string, place: Place): Value | undefined;
  /** The text as the items between `[` and `]`, if it is just that. */
  parseItems(text: string, place: Place): Value[] | undefined;
  /** Reads the escapes of unquoted text, where the format has any. */
  unescape?(text: string): string;
  /** Stands in for a print that is alone on its line while the text is surveyed. */
  readonly dummyLine: string;
  /** The context of each of the ascending offsets. */
  contextsAt(text: string, offsets: readonly number[]): SyntaxContext[];
  /** A print that is alone on its line, as text to paste there; undefined if it is to be a value. */
  asStructure(text: string, context: SyntaxContext, column: number, place: Place): string | undefined;
  /** Whether a print reads the same pasted or held, wherever it stands after `before`. It then needs no survey. */
  isInert?(text: string, before: string): boolean;
  /** Whether such text refers to a value elsewhere in the file. */
  usesAlias?(text: string): boolean;
  /** Whether it closes each quote and bracket that it opens, where `survey` can't tell. */
  closesAll?(text: string): boolean;
}
