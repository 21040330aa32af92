// Builds the value tree of an INI file from the lexer's lines: a map for each section, after any top-level keys.
import { SizeCounter, TextBuilder } from '../../../model/limits.ts';
import type { Place } from '../../../model/place.ts';
import { type List, list, type Mapping, mapping, scalar, type Value } from '../../../model/value.ts';
import { duplicateKeyError, syntaxError } from '../../parsing/errors.ts';
import { type ParserInput, placeIn } from '../../parsing/parser-input.ts';
import { type Key, overwriteEntry, readKey, setEntry, stringValue } from '../../parsing/substitutions.ts';
import { lineValue, unquotedPrint } from '../line-format.ts';
import type { IniDialect } from './dialects.ts';
import { type IniLine, iniLines } from './lexer.ts';
import { enclosingQuote } from './values.ts';

const INVALID_LINE = 'This line is neither [section] nor key = value.';
const KEY_IN_PRINTED_SECTION =
  'A printed [section] would take in this key. Give it a [section] of its own, or print with raw.';
/** `name[]` or `name[index]`. */
const BRACKETED_KEY = /^([^[]+)\[([^\]]*)\]$/;

/** An entry that later lines may still continue. */
interface OpenEntry {
  readonly line: IniLine;
  readonly text: TextBuilder;
  isEmpty: boolean;
}

export function parseIni(input: ParserInput, dialect: IniDialect): Mapping {
  return new IniParser(input, dialect).parse();
}

class IniParser {
  readonly #input: ParserInput;
  readonly #dialect: IniDialect;
  readonly #root: Mapping;
  readonly #size: SizeCounter = new SizeCounter();
  /** For each map, the first spelling of each normalized name. Only for a dialect with `normalizeName`. */
  readonly #spellings: Map<Mapping, Map<string, Key>> = new Map();
  /** For each map that `key[name]` has made, the number that `key[]` gives its next entry. */
  readonly #nextIndexes: Map<Mapping, number> = new Map();
  #section: Mapping;
  #inPrintedSection: boolean = false;
  #open: OpenEntry | undefined;

  constructor(input: ParserInput, dialect: IniDialect) {
    this.#input = input;
    this.#dialect = dialect;
    this.#root = mapping(placeIn(input, 0));
    this.#section = this.#root;
  }

  parse(): Mapping {
    const { text, isUntrusted } = this.#input;
    const { continuesByIndentation, bareKey } = this.#dialect;
    let previousEnd = 0;
    for (const line of iniLines(text, this.#dialect, isUntrusted)) {
      const open = continuesByIndentation ? this.#open : undefined;
      // Blank lines inside a value are part of it, and comment lines are not.
      if (open && !open.isEmpty) open.text.add(text.slice(previousEnd + 1, line.start).replace(/[^\n]+/g, ''));
      previousEnd = line.end;
      if (line.kind === 'comment' || line.kind === 'include') continue;
      if (line.kind === 'bareKey' && bareKey === 'ignored') continue;
      if (open && line.kind === 'continuation') {
        open.text.add(open.isEmpty ? line.value : `\n${line.value}`);
        open.isEmpty = false;
        continue;
      }
      // After `key =`, a bare word is more likely a value that lacks its indentation.
      if (line.kind === 'invalid' || (line.kind === 'bareKey' && open?.isEmpty)) {
        const advice = continuesByIndentation ? 'Indent it to continue a value, or start it' : 'To skip it, start it';
        throw syntaxError(this.#input, line.error ?? `${INVALID_LINE} ${advice} with ; or #.`, line.start);
      }
      this.#closeEntry();
      if (line.kind === 'section') this.#openSection(line);
      else this.#openEntry(line);
    }
    this.#closeEntry();
    return this.#root;
  }

  #openSection({ name, start }: IniLine): void {
    const place = placeIn(this.#input, start);
    const key = this.#keyIn(this.#root, name);
    const section = this.#root.entries.get(key.text) ?? mapping(place);
    if (section.kind !== 'map') throw duplicateKeyError(key.text, section, place);
    this.#size.add(1, 0, place);
    setEntry(this.#root, key, section);
    this.#section = section;
    this.#inPrintedSection = this.#input.isUntrusted?.(start) ?? false;
  }

  #openEntry(line: IniLine): void {
    if (this.#inPrintedSection && !this.#input.isUntrusted?.(line.start)) {
      throw syntaxError(this.#input, KEY_IN_PRINTED_SECTION, line.start);
    }
    this.#open = { line, text: new TextBuilder(), isEmpty: line.kind === 'entry' && line.value === '' };
    this.#open.text.add(line.value);
  }

  #closeEntry(): void {
    if (!this.#open) return;
    const { line, text } = this.#open;
    this.#open = undefined;
    const place = placeIn(this.#input, line.start);
    this.#size.add(1, 0, place);
    if (line.kind === 'host') {
      this.#addHost(line, place);
    } else if (line.kind === 'bareKey') {
      const isTrue = this.#dialect.bareKey === 'true';
      this.#addEntry(line.name, isTrue ? scalar('boolean', 'true', place) : scalar('null', '', place));
    } else {
      const content = this.#dialect.continuesByIndentation ? text.toString().trimEnd() : line.value;
      this.#addEntry(line.name, this.#valueOf(content, line.isQuoted, place));
    }
  }

  #valueOf(text: string, isQuoted: boolean, place: Place): Value {
    if (isQuoted) return stringValue(this.#input, text, place);
    const unquoted = this.#dialect.hasQuotes ? unquotedPrint(this.#input, text, place) : undefined;
    return unquoted ?? lineValue(this.#input, text, place);
  }

  #addEntry(name: string, value: Value): void {
    const { brackets } = this.#dialect;
    const [, arrayName, inBrackets = ''] = (brackets && BRACKETED_KEY.exec(name)) || [];
    const written = inBrackets.trim();
    const index = enclosingQuote(written) ? written.slice(1, -1) : written;
    const isItem = arrayName !== undefined && (index === '' || brackets === 'appendOrIndex');
    const key = this.#keyIn(this.#section, isItem ? arrayName.trimEnd() : name);
    const earlier = this.#section.entries.get(key.text);
    if (brackets === 'append' && earlier && (isItem || earlier.kind === 'list')) {
      // npm collects all values of a key, even if only one of them has the brackets.
      const items = earlier.kind === 'list' ? earlier : list([earlier], earlier);
      items.items.push(value);
      setEntry(this.#section, key, items);
    } else if (isItem) {
      const array = earlier?.kind === 'list' || earlier?.kind === 'map' ? earlier : list([], value);
      if (array !== earlier) overwriteEntry(this.#section, key, array);
      this.#addItem(key, array, index, value);
    } else {
      overwriteEntry(this.#section, key, value);
    }
  }

  /** As in a PHP array, `key[]` takes the next free number, and the first `key[name]` turns a list into a map. */
  #addItem(key: Key, array: List | Mapping, index: string, value: Value): void {
    if (array.kind === 'list' && (index === '' || index === String(array.items.length))) {
      array.items.push(value);
      return;
    }
    const map = array.kind === 'map' ? array : this.#replaceByMap(key, array);
    const next = this.#nextIndexes.get(map) ?? 0;
    const name = index === '' ? String(next) : index;
    if (/^(?:0|[1-9]\d*)$/.test(name)) this.#nextIndexes.set(map, Math.max(next, Number(name) + 1));
    overwriteEntry(map, readKey(this.#input, name, false), value);
  }

  #replaceByMap(key: Key, array: List): Mapping {
    const map = mapping(array, new Map(array.items.map((item, index) => [String(index), item])));
    map.shadowed = array.shadowed;
    this.#nextIndexes.set(map, array.items.length);
    setEntry(this.#section, key, map);
    return map;
  }

  /** A host is a map of its variables, or null if it has none. Several lines for one host add up. */
  #addHost({ name, variables = [] }: IniLine, place: Place): void {
    const key = this.#keyIn(this.#section, name);
    const earlier = this.#section.entries.get(key.text);
    if (variables.length === 0) {
      if (!earlier) setEntry(this.#section, key, scalar('null', '', place));
      return;
    }
    const host = earlier?.kind === 'map' ? earlier : mapping(place);
    this.#size.add(variables.length, 0, place);
    for (const variable of variables) {
      const value = this.#valueOf(variable.text, variable.isQuoted, placeIn(this.#input, variable.start));
      overwriteEntry(host, readKey(this.#input, variable.name, false), value);
    }
    setEntry(this.#section, key, host);
  }

  /** The key for a name. Where a dialect treats `autocrlf` and `autoCRLF` as one, the first spelling is kept. */
  #keyIn(map: Mapping, name: string): Key {
    const key = readKey(this.#input, name, false);
    const normalized = this.#dialect.normalizeName?.(key.text);
    if (normalized === undefined) return key;
    const spellings = this.#spellings.get(map) ?? new Map<string, Key>();
    this.#spellings.set(map, spellings);
    if (!spellings.has(normalized)) spellings.set(normalized, key);
    return spellings.get(normalized) as Key;
  }
}
