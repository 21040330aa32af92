import { SizeCounter, TextBuilder } from '../../model/limits.ts';
import { type Mapping, mapping, scalar, type Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { duplicateKeyError, syntaxError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { overwriteEntry, readKey, setEntry } from '../parsing/substitutions.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { type IniLine, iniLines } from './ini-lines.ts';
import { IN_COMMENT, IN_VALUE, lineFormat, lineValue, type Region } from './line-format.ts';

const INVALID_LINE =
  'This line is neither [section] nor key = value. Indent it to continue a value, or start it with ; or #.';
const KEY_IN_PRINTED_SECTION =
  'A printed [section] would take in this key. Give it a [section] of its own, or print with raw.';

/** An entry that later lines may still continue. */
interface OpenEntry {
  readonly line: IniLine;
  readonly text: TextBuilder;
  isEmpty: boolean;
}

class IniReader {
  readonly #input: ParserInput;
  readonly #root: Mapping;
  readonly #size: SizeCounter = new SizeCounter();
  #section: Mapping;
  #inPrintedSection: boolean = false;
  #open: OpenEntry | undefined;

  constructor(input: ParserInput) {
    this.#input = input;
    this.#root = mapping(placeIn(input, 0));
    this.#section = this.#root;
  }

  read(): Mapping {
    const { text, isUntrusted } = this.#input;
    let previousEnd = 0;
    for (const line of iniLines(text, isUntrusted)) {
      const open = this.#open;
      // Blank lines inside a value are part of it, and comment lines are not.
      if (open && !open.isEmpty) open.text.add(text.slice(previousEnd + 1, line.start).replace(/[^\n]+/g, ''));
      previousEnd = line.end;
      if (line.kind === 'comment') continue;
      if (open && line.kind === 'continuation') {
        open.text.add(open.isEmpty ? line.value : `\n${line.value}`);
        open.isEmpty = false;
        continue;
      }
      // After `key =`, a word is more likely a value that lacks its indentation.
      if (line.kind === 'invalid' || (line.kind === 'bareKey' && open?.isEmpty)) {
        throw syntaxError(this.#input, INVALID_LINE, line.start);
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
    const key = readKey(this.#input, name, false);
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
    const place = placeIn(this.#input, line.start);
    const value =
      line.kind === 'bareKey' ? scalar('null', '', place) : lineValue(this.#input, text.toString().trimEnd(), place);
    this.#size.add(1, 0, place);
    overwriteEntry(this.#section, readKey(this.#input, line.name, false), value);
    this.#open = undefined;
  }
}

function* regions(text: string): Generator<Region, void> {
  for (const { kind, start, end } of iniLines(text)) {
    if (kind === 'comment') yield { start, end, context: IN_COMMENT };
    else if (kind === 'continuation') yield { start, end, context: IN_VALUE };
  }
}

export const iniFormat: Format = lineFormat({
  name: 'ini',
  traits: { ...KEY_VALUE_TRAITS, continuesByIndentation: true },
  parse: (input): Value[] => [new IniReader(input).read()],
  regions,
  asStructure: (text, _, column) => text.replaceAll('\n', `\n${' '.repeat(column)}`),
});
