// The quick parsers of JSON and TOML check a text and decode its strings, but keep neither places, nor the order of
// keys, nor a number's digits. So the tree is built from the scan, of a text that its parser has accepted.
import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { type List, list, type Mapping, mapping, type Scalar, scalar, type Value } from '../../model/value.ts';
import { duplicateKeyError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { type Key, overwriteEntry, readKey, setEntry, stringValue, substitutionsIn } from '../parsing/substitutions.ts';
import { type Lexeme, type Syntax, scan } from './scanner.ts';

export interface Literals {
  /** The text of a string, given with its quotes. */
  string(written: string): string;
  /** The segments of a key without quotes. */
  keys(word: string): Iterable<string>;
  kindOf(word: string): Scalar['kind'];
}

/** `bare` has the offsets of strings that stand for printed text without quotes. */
export function buildTree(input: ParserInput, bare: ReadonlySet<number>, syntax: Syntax, literals: Literals): Value {
  const builder = new Builder(input, bare, syntax, literals);
  scan(input.text, syntax, (lexeme) => builder.take(lexeme));
  return builder.root as Value;
}

class Builder {
  root: Value | undefined;
  readonly #input: ParserInput;
  readonly #bare: ReadonlySet<number>;
  readonly #literals: Literals;
  /** TOML has a table at the top and headers, and refuses a key twice. */
  readonly #hasTables: boolean;
  /** The current table, and then the open brackets. */
  readonly #open: (List | Mapping)[] = [];
  /** The segments of the key that waits for its value, and where it or its header starts. */
  #keys: Key[] = [];
  #keyPlace: Place | undefined;
  #headerBrackets: number = 0;
  #implicitTables: number = 0;

  constructor(input: ParserInput, bare: ReadonlySet<number>, syntax: Syntax, literals: Literals) {
    this.#input = input;
    this.#bare = bare;
    this.#literals = literals;
    this.#hasTables = syntax.lineBased;
    if (!this.#hasTables) return;
    this.root = mapping(placeIn(input, 0));
    this.#open.push(this.root);
  }

  take({ kind, start, end, expects, depth }: Lexeme): void {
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
    const isBare = !isQuoted || this.#bare.has(offset);
    for (const segment of isQuoted ? [this.#literals.string(written)] : this.#literals.keys(written)) {
      this.#keys.push(readKey(input, segment, isBare));
      checkDepth(this.#keys.length, this.#keyPlace);
    }
  }

  #string(text: string, offset: number): void {
    const place = this.#placeOfValue(offset);
    const substitutions = this.#bare.has(offset) ? substitutionsIn(this.#input, text) : undefined;
    if (!substitutions) this.#add(stringValue(this.#input, text, place));
    else if (this.#open.at(-1)?.kind !== 'list') this.#add(substitutions.plainValue(text, place));
    else for (const item of substitutions.plainItems(text, place)) this.#add(item);
  }

  #bracket(sign: string, offset: number): void {
    if (sign === ']' || sign === '}') this.#open.pop();
    if (sign !== '[' && sign !== '{') return;
    const place = this.#placeOfValue(offset);
    const collection = sign === '[' ? list([], place) : mapping(place);
    this.#add(collection);
    this.#open.push(collection);
  }

  #header(sign: string, offset: number): void {
    if (sign === '[') {
      this.#keyPlace ??= placeIn(this.#input, offset);
      this.#headerBrackets++;
    }
    const place = this.#keyPlace;
    if (sign !== ']' || !place) return;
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

  /** Uses up the waiting keys. The parser has checked those that it could see; printed ones are checked here. */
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
