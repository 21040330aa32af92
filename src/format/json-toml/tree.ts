// Builds the value tree of a JSON or TOML text from its tokens. JSON.parse and smol-toml only validate the text, since
// their results lack source positions, the order of numeric keys, and a number's spelling (`3.10`).
import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { type List, list, type Mapping, mapping, type Scalar, scalar, type Value } from '../../model/value.ts';
import { duplicateKeyError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { type Key, overwriteEntry, readKey, setEntry, stringValue, substitutionsIn } from '../parsing/substitutions.ts';
import { type Lexeme, type Syntax, scan } from './scanner.ts';

/** Decodes the tokens of one format. */
export interface LiteralDecoder {
  /** The content of a string token, without its quotes and with its escapes decoded. */
  string(written: string): string;
  /** The segments of an unquoted key: TOML's `a.b` has two. */
  keys(word: string): Iterable<string>;
  /** The type of an unquoted value. */
  kindOf(word: string): Scalar['kind'];
}

/**
 * The text must be valid. `addedQuotes` has the offsets of the strings that `quoteMarkerWords` made from unquoted
 * template output, which is typed like any unquoted value.
 */
export function buildTree(
  input: ParserInput,
  addedQuotes: ReadonlySet<number>,
  syntax: Syntax,
  literals: LiteralDecoder,
): Value {
  const builder = new TreeBuilder(input, addedQuotes, syntax, literals);
  scan(input.text, syntax, (lexeme) => builder.addToken(lexeme));
  return builder.root as Value;
}

class TreeBuilder {
  root: Value | undefined;
  readonly #input: ParserInput;
  readonly #addedQuotes: ReadonlySet<number>;
  readonly #literals: LiteralDecoder;
  /** True for TOML: the root is always a table, `[headers]` exist, and a duplicate key is an error. */
  readonly #hasTables: boolean;
  /** The stack of open containers: TOML's current table, and then one for each open bracket. */
  readonly #open: (List | Mapping)[] = [];
  /** The segments of the key whose value comes next. */
  #keys: Key[] = [];
  /** Where that key, or the table header being read, starts. */
  #keyPlace: Place | undefined;
  /** 1 inside `[table]`, 2 inside `[[array.of.tables]]`. */
  #headerBrackets: number = 0;
  /** How many tables dotted keys have created, for the limit on values. */
  #implicitTables: number = 0;

  constructor(input: ParserInput, addedQuotes: ReadonlySet<number>, syntax: Syntax, literals: LiteralDecoder) {
    this.#input = input;
    this.#addedQuotes = addedQuotes;
    this.#literals = literals;
    this.#hasTables = syntax.lineBased;
    if (!this.#hasTables) return;
    this.root = mapping(placeIn(input, 0));
    this.#open.push(this.root);
  }

  addToken({ kind, start, end, expects, depth }: Lexeme): void {
    if (kind === 'comment') return;
    const { text } = this.#input;
    if (kind === 'symbol') {
      if (expects === 'key' && depth === 0) this.#header(text[start] as string, start);
      else this.#bracket(text[start] as string, start);
    } else if (expects === 'key') {
      this.#key(text.slice(start, end), kind === 'string', start);
    } else if (kind === 'string') {
      this.#string(this.#literals.string(text.slice(start, end)), start);
    } else {
      const word = text.slice(start, end).trimEnd();
      const wordKind = this.#literals.kindOf(word);
      this.#add(scalar(wordKind, wordKind === 'null' ? '' : word, this.#placeOfValue(start)));
    }
  }

  #key(written: string, isQuoted: boolean, offset: number): void {
    const input = this.#input;
    this.#keyPlace ??= placeIn(input, offset);
    const isUnquoted = !isQuoted || this.#addedQuotes.has(offset);
    for (const segment of isQuoted ? [this.#literals.string(written)] : this.#literals.keys(written)) {
      this.#keys.push(readKey(input, segment, isUnquoted));
      checkDepth(this.#keys.length, this.#keyPlace);
    }
  }

  #string(text: string, offset: number): void {
    const place = this.#placeOfValue(offset);
    const substitutions = this.#addedQuotes.has(offset) ? substitutionsIn(this.#input, text) : undefined;
    if (!substitutions) this.#add(stringValue(this.#input, text, place));
    else if (this.#open.at(-1)?.kind !== 'list') this.#add(substitutions.plainValue(text, place));
    else for (const item of substitutions.plainItems(text, place)) this.#add(item);
  }

  #bracket(symbol: string, offset: number): void {
    if (symbol === ']' || symbol === '}') this.#open.pop();
    if (symbol !== '[' && symbol !== '{') return;
    const place = this.#placeOfValue(offset);
    const collection = symbol === '[' ? list([], place) : mapping(place);
    this.#add(collection);
    this.#open.push(collection);
  }

  #header(symbol: string, offset: number): void {
    if (symbol === '[') {
      this.#keyPlace ??= placeIn(this.#input, offset);
      this.#headerBrackets++;
    }
    const place = this.#keyPlace;
    if (symbol !== ']' || !place) return;
    const last = this.#headerBrackets > 1 ? this.#keys.pop() : undefined;
    const table = this.#descend(this.root as Mapping, place);
    this.#open[0] = last ? this.#appendTable(table, last, place) : table;
    this.#headerBrackets = 0;
  }

  #appendTable(parent: Mapping, key: Key, place: Place): Mapping {
    const tables = parent.entries.get(key.text) ?? list([], place);
    if (tables.kind !== 'list') throw duplicateKeyError(key.text, tables, place);
    const table = mapping(place);
    tables.items.push(table);
    setEntry(parent, key, tables);
    return table;
  }

  #add(value: Value): void {
    const parent = this.#open.at(-1);
    const key = this.#keys.pop();
    if (parent?.kind === 'list') parent.items.push(value);
    else if (!parent || !key) this.root ??= value;
    else {
      const table = this.#descend(parent, value);
      const earlier = this.#hasTables ? table.entries.get(key.text) : undefined;
      if (earlier) throw duplicateKeyError(key.text, earlier, value);
      overwriteEntry(table, key, value);
    }
  }

  /**
   * Follows and clears the pending key segments, creating tables on the way. It checks for conflicts again, because the
   * validating parser saw only marker words for the keys that a template printed.
   */
  #descend(start: Mapping, place: Place): Mapping {
    let table = start;
    for (const key of this.#keys) {
      if (!table.entries.has(key.text)) {
        if (++this.#implicitTables > MAX_VALUES) throw limitError('values', place);
        setEntry(table, key, mapping(place));
      }
      const entry = table.entries.get(key.text) as Value;
      const next = entry.kind === 'list' ? entry.items.at(-1) : entry;
      if (next?.kind !== 'map') throw duplicateKeyError(key.text, entry, place);
      table = next;
    }
    if (this.#keys.length > 0) this.#keys = [];
    this.#keyPlace = undefined;
    return table;
  }

  #placeOfValue(offset: number): Place {
    return this.#keyPlace ?? placeIn(this.#input, offset);
  }
}
