import type { PrintSyntax } from '../../format/format.ts';
import { jsonFormat } from '../../format/json-toml/json.ts';
import { type Substitutions, stringOfParts } from '../../format/parsing/substitutions.ts';
import { parseYamlData } from '../../format/yaml/index.ts';
import { losslessScalar } from '../../format/yaml/scalars.ts';
import { Origin } from '../../gotemplate/taint.ts';
import type { Place } from '../../model/place.ts';
import { type Parts, type Reference, scalar, type Value } from '../../model/value.ts';
import { type PlaceholderValue, type Printed, textOf } from '../pieces.ts';
import type { MarkedSource } from './marked-source.ts';
import { enclosesItsData, hasOnlyItems, outlineOf } from './parts.ts';

/** What a marker stands for: a print, or what a placeholder has given. */
export type Hole = Printed | PlaceholderValue;

type Run = readonly (string | Hole)[];

/** The own text of a print with a marker for each stretch of its data, so that a parser reads only the first. */
export function shapeOf(print: Printed, marked: MarkedSource<Hole>): string {
  return outlineOf(print, (text) => marked.marker({ parts: [text] }));
}

/** Puts printed text into the values that a parser has found. */
export class PrintedHoles implements Substitutions {
  readonly prefix: string;
  readonly #marked: MarkedSource<Hole>;
  readonly #format: PrintSyntax;

  constructor(marked: MarkedSource<Hole>, format: PrintSyntax) {
    this.prefix = marked.prefix;
    this.#marked = marked;
    this.#format = format;
  }

  fill(text: string): Parts {
    return partsOf(this.#marked.split(text));
  }

  /** A key is text, less the quotes that the template has put around it. */
  plainKey(text: string, place: Place): Parts {
    const run = this.#plainRun(text);
    const whole = wholeHole(run);
    const decoded = whole && opensWithOwnSyntax(whole) ? this.#typed(whole, place) : undefined;
    return decoded?.kind === 'string' ? [decoded.text] : partsOf(run);
  }

  plainValue(text: string, place: Place): Value {
    return this.#valueOf(this.#plainRun(text), place);
  }

  plainItems(text: string, place: Place): Value[] {
    const run = this.#plainRun(text);
    if (run.length === 0) return [];
    const whole = wholeHole(run);
    const maySplit = whole && !whole.treatment && (!opensWithOwnSyntax(whole) || hasOnlyItems(whole));
    const filled = maySplit || isListOfPrints(run) ? textOf(partsOf(run)) : undefined;
    return (filled === undefined ? undefined : this.#format.parseItems(filled, place)) ?? [this.#valueOf(run, place)];
  }

  #valueOf(run: Run, place: Place): Value {
    const parts = partsOf(run);
    const whole = wholeHole(run);
    const filled = textOf(parts);
    if (filled === '') return scalar('null', '', place);
    if (filled !== undefined) {
      if (!whole) return losslessScalar(filled, place);
      return this.#typed(whole, place) ?? scalar('string', filled, place);
    }
    const [only, more] = parts.filter((part) => part !== '');
    return stringOfParts(typeof only === 'object' && more === undefined ? [{ ...only, whole: true }] : parts, place);
  }

  /** What `quote` and `toJson` write is not always JSON or TOML, but it is always YAML. */
  #typed(hole: Hole, place: Place): Value | undefined {
    const text = textIn(hole);
    if (text === undefined || hole.treatment === 'verbatim') return undefined;
    if (!opensWithOwnSyntax(hole)) return this.#format.parseValue(text, place);
    const shape = enclosesItsData(hole) ? text : shapeOf(hole, this.#marked);
    const value = shape === text ? this.#format.parseValue(text, place) : undefined;
    const isYaml = this.#format.traits.hasPlainScalars || /^\s*["']/.test(text) || jsonFormat.parseValue(text, place);
    return value ?? (isYaml ? parseYamlData(shape, place, this) : undefined);
  }

  /** An unquoted text without its empty prints, and without the spaces that those leave at its ends. */
  #plainRun(text: string): Run {
    const run = this.#marked.split(text).filter((part) => (typeof part === 'string' ? part : textIn(part)) !== '');
    const isContent = (part: string | Hole): boolean => typeof part !== 'string' || part.trim() !== '';
    const trimmed = run.slice(Math.max(run.findIndex(isContent), 0), run.findLastIndex(isContent) + 1);
    return trimmed.map((part, index) => {
      if (typeof part !== 'string') return part;
      const opened = index === 0 ? part.trimStart() : part;
      return index === trimmed.length - 1 ? opened.trimEnd() : opened;
    });
  }
}

/** Prints with nothing between them but a printed comma, as where a separator has come through `default`. */
function isListOfPrints(run: Run): boolean {
  const isComma = (part: string | Hole): boolean => typeof part !== 'string' && textIn(part)?.trim() === ',';
  return (
    run.slice(1, -1).some(isComma) && run.every((part) => (typeof part === 'string' ? !part.trim() : !part.treatment))
  );
}

function opensWithOwnSyntax(hole: Hole): hole is Printed {
  if ('parts' in hole || !hole.origins) return false;
  const start = hole.text.search(/\S/);
  return hole.origins[start] === Origin.own && `"'[{`.includes(hole.text[start] as string);
}

function textIn(hole: Hole): string | undefined {
  return 'parts' in hole ? textOf(hole.parts) : hole.text;
}

function partsOf(run: Run): Parts {
  const parts: (string | Reference)[] = [];
  for (const part of run) {
    if (typeof part === 'string') parts.push(part);
    else if ('parts' in part) for (const inner of part.parts) parts.push(inner);
    else parts.push(part.text);
  }
  return parts;
}

function wholeHole([first, second]: Run): Hole | undefined {
  return typeof first === 'object' && second === undefined ? first : undefined;
}
