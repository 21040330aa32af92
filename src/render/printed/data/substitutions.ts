// The step after parsing: replaces the markers in keys and values with the printed text, and decides its type. Data
// that is a whole unquoted value is typed, so `a: {{ .Env.X }}` is a number for `-3` and a list for `[1]`. A plain word
// such as `3` never gets here in YAML: the fast path in `index.ts` pastes it, and the parser types it.

import type { PrintSyntax } from '../../../format/format.ts';
import { jsonFormat } from '../../../format/json-toml/json.ts';
import { type Substitutions, stringOfParts } from '../../../format/parsing/substitutions.ts';
import { parseYamlData } from '../../../format/yaml/index.ts';
import { losslessScalar } from '../../../format/yaml/scalars.ts';
import { Origin } from '../../../gotemplate/taint.ts';
import type { Place } from '../../../model/place.ts';
import { type Parts, type Reference, scalar, type Value } from '../../../model/value.ts';
import { type PlaceholderValue, type Printed, textOf } from '../../pieces.ts';
import type { MarkedSource } from '../marked-source.ts';
import { hasOnlyPlainItems, isSafeToParse, withDummyData } from '../segments.ts';

/** What a marker stands for: a print, or the value of a placeholder such as `${HOME}`. */
export type Substitution = Printed | PlaceholderValue;

/** A scalar that has been split at its markers: the file's text and the substitutions, in order. */
type SplitScalar = readonly (string | Substitution)[];

/** The print's own text with a marker for each segment of data, so that a parser reads only the own text. */
export function withDataMarkers(print: Printed, marked: MarkedSource<Substitution>): string {
  return withDummyData(print, (text) => marked.marker({ parts: [text] }));
}

/** A parser calls these methods for each key or value that contains a marker. */
export class PrintSubstitutions implements Substitutions {
  readonly prefix: string;
  readonly #marked: MarkedSource<Substitution>;
  readonly #format: PrintSyntax;

  constructor(marked: MarkedSource<Substitution>, format: PrintSyntax) {
    this.prefix = marked.prefix;
    this.#marked = marked;
    this.#format = format;
  }

  fill(text: string): Parts {
    return partsOf(this.#marked.split(text));
  }

  /** A key is never typed. Only quotes that the template added are removed, as in `{{ quote .name }}: 1`. */
  plainKey(text: string, place: Place): Parts {
    const split = this.#splitUnquoted(text);
    const sole = soleSubstitution(split);
    const decoded = sole && opensWithOwnSyntax(sole) ? this.#parseTyped(sole, place) : undefined;
    return decoded?.kind === 'string' ? [decoded.text] : partsOf(split);
  }

  plainValue(text: string, place: Place): Value {
    return this.#valueOf(this.#splitUnquoted(text), place);
  }

  plainItems(text: string, place: Place): Value[] {
    const split = this.#splitUnquoted(text);
    if (split.length === 0) return [];
    const sole = soleSubstitution(split);
    const mayBeSeveral = sole && !sole.treatment && (!opensWithOwnSyntax(sole) || hasOnlyPlainItems(sole));
    const filled = mayBeSeveral || isCommaSeparatedPrints(split) ? textOf(partsOf(split)) : undefined;
    const items = filled === undefined ? undefined : this.#format.parseItems(filled, place);
    return items ?? [this.#valueOf(split, place)];
  }

  #valueOf(split: SplitScalar, place: Place): Value {
    const parts = partsOf(split);
    const sole = soleSubstitution(split);
    const filled = textOf(parts);
    if (filled === '') return scalar('null', '', place);
    if (filled !== undefined) {
      // Joined parts, as in `{{ .major }}.5`, are typed only where that keeps their text.
      if (!sole) return losslessScalar(filled, place);
      return this.#parseTyped(sole, place) ?? scalar('string', filled, place);
    }
    // A reference to another key that is the whole value takes that key's type, once it is resolved.
    const [only, more] = parts.filter((part) => part !== '');
    return stringOfParts(typeof only === 'object' && more === undefined ? [{ ...only, whole: true }] : parts, place);
  }

  /** The substitution as one number, boolean, null, quoted string, list or map. Undefined if it is none of these. */
  #parseTyped(substitution: Substitution, place: Place): Value | undefined {
    const text = textIn(substitution);
    if (text === undefined || substitution.treatment === 'verbatim') return undefined;
    if (!opensWithOwnSyntax(substitution)) return this.#format.parseValue(text, place);
    const safeText = isSafeToParse(substitution) ? text : withDataMarkers(substitution, this.#marked);
    const value = safeText === text ? this.#format.parseValue(text, place) : undefined;
    // JSON has no `\x1b`, which `quote` writes, and TOML no `{"a":1}`, which `toJson` writes. YAML reads both.
    const isYaml = this.#format.traits.hasPlainScalars || /^\s*["']/.test(text) || jsonFormat.parseValue(text, place);
    return value ?? (isYaml ? parseYamlData(safeText, place, this) : undefined);
  }

  /** Splits an unquoted scalar. Empty prints are dropped, and so are the file's spaces that this leaves at its ends. */
  #splitUnquoted(text: string): SplitScalar {
    const split = this.#marked.split(text).filter((part) => (typeof part === 'string' ? part : textIn(part)) !== '');
    const isContent = (part: string | Substitution): boolean => typeof part !== 'string' || part.trim() !== '';
    const trimmed = split.slice(Math.max(split.findIndex(isContent), 0), split.findLastIndex(isContent) + 1);
    return trimmed.map((part, index) => {
      if (typeof part !== 'string') return part;
      const startTrimmed = index === 0 ? part.trimStart() : part;
      return index === trimmed.length - 1 ? startTrimmed.trimEnd() : startTrimmed;
    });
  }
}

/** Matches `{{ .a }}{{ .sep }}{{ .b }}` where the separator is data, as it is when it comes from `default ","`. */
function isCommaSeparatedPrints(split: SplitScalar): boolean {
  const isComma = (part: string | Substitution): boolean => typeof part !== 'string' && textIn(part)?.trim() === ',';
  const isPrintOrBlank = (part: string | Substitution): boolean =>
    typeof part === 'string' ? !part.trim() : !part.treatment;
  return split.slice(1, -1).some(isComma) && split.every(isPrintOrBlank);
}

/** Whether it starts with a quote or bracket that the template wrote, as the result of `quote` or `toJson` does. */
function opensWithOwnSyntax(substitution: Substitution): substitution is Printed {
  if ('parts' in substitution || !substitution.origins) return false;
  const start = substitution.text.search(/\S/);
  return substitution.origins[start] === Origin.own && `"'[{`.includes(substitution.text[start] as string);
}

/** Undefined for a placeholder that refers to another key, whose text isn't known yet. */
export function textIn(substitution: Substitution): string | undefined {
  return 'parts' in substitution ? textOf(substitution.parts) : substitution.text;
}

function partsOf(split: SplitScalar): Parts {
  const parts: (string | Reference)[] = [];
  for (const part of split) {
    if (typeof part === 'string') parts.push(part);
    else if ('parts' in part) for (const inner of part.parts) parts.push(inner);
    else parts.push(part.text);
  }
  return parts;
}

/** The substitution, if the scalar consists of just one. */
function soleSubstitution([first, second]: SplitScalar): Substitution | undefined {
  return typeof first === 'object' && second === undefined ? first : undefined;
}
