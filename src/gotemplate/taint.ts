// Character-level taint tracking for templates. Each character has an origin: the template's author wrote it ("own
// text"), or it came from outside ("data"). `printf "- %s" .Env.A` gives the text `- shop` with the origins `oodddd`.
// `render/printed/` uses them to keep data from becoming syntax.
//
// A plain string is all data, so a function that ignores taint is safe. One that joins or cuts text uses these helpers.
import { TextBuilder } from '../model/limits.ts';

export const Origin = {
  /** The template's own text: a constant, a separator, the quotes that `quote` adds. */
  own: 'o',
  /** Own text that `replace` or a regular expression has put into data. See `render/printed/edits/replacements.ts`. */
  inserted: 's',
  /** The same for a replacement such as `- `, which is syntax only at the start of a line, and data anywhere else. */
  linePrefix: 'l',
  /** Own text that an encoder wrote for a character of data, such as the `\u0026` of `toJson`. */
  escape: 'e',
  /** Own text that the author has asked to paste, with `toYaml`, `indent`, `nindent` or `raw`. */
  raw: 'r',
  data: 'd',
  /** Data that is written in the plan's own files. Only such data may use a YAML alias. */
  planData: 'p',
  /** Data that an included template has printed, which `indent` leaves data. */
  includedData: 'i',
  /** Spaces that indent the later lines of data, as `indent` adds to included data. They are dropped from its value. */
  indentation: 'n',
} as const;
export type Origin = (typeof Origin)[keyof typeof Origin];

/** A string with the origin of each UTF-16 code unit. Templates see it as an ordinary string. */
export class TaintedText {
  readonly text: string;
  /** The taint string: one `Origin` letter for each code unit of the text. */
  readonly origins: string;

  constructor(text: string, origins: string) {
    this.text = text;
    this.origins = origins;
  }

  toString(): string {
    return this.text;
  }
}

export type Text = string | TaintedText;

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || value instanceof TaintedText;
}

export function stringOf(text: Text): string {
  return typeof text === 'string' ? text : text.text;
}

export function originsOf(text: Text): string {
  return typeof text === 'string' ? Origin.data.repeat(text.length) : text.origins;
}

export function withOrigin(origin: Origin, text: string): Text {
  return origin === Origin.data ? text : new TaintedText(text, origin.repeat(text.length));
}

export const own = (text: string): Text => withOrigin(Origin.own, text);
export const raw = (text: string): Text => withOrigin(Origin.raw, text);

/** Data that is written in the plan. The origin matters only for YAML aliases, so text without a `*` stays a string. */
export function planData(text: string): Text {
  return text.includes('*') ? withOrigin(Origin.planData, text) : text;
}

const NOT_CONSTANT = new RegExp(`[^${Origin.own}${Origin.escape}]`);

/**
 * Turns a constant that is used in place of data, as in `default "it's"` or `list "a"`, into data. Other values pass.
 */
export function asData<Value>(value: Value): Value | Text {
  return value instanceof TaintedText && !NOT_CONSTANT.test(value.origins) ? planData(value.text) : value;
}

/** A replacement with one of these characters may be meant as syntax, as `", "` and `": "` are. */
const SYNTAX_IN_REPLACEMENT = /[#"'\\,[\]{}\n=]|:(?!\S)/;
/** At the start of a line, so may anything that is more than a word, such as `- `, `; ` or spaces. */
const SYNTAX_IN_LINE_PREFIX = /[^\w./$-]/;
const ONLY_DATA = new RegExp(`^[${Origin.data}${Origin.linePrefix}]*$`);
const ANY_DATA = new RegExp(`[${Origin.data}${Origin.planData}${Origin.includedData}]`);

/**
 * Taints the replacement of `replace` and its kin, given the offset in `within` at which it lands. Plain words that
 * replace a part of data are data too, so `replace .Env.VERSION "." "-"` is all data.
 */
export function replacementAt(replacement: Text, within: Text): (offset: number) => Text {
  const written = stringOf(replacement);
  const withoutGroups = written.replace(/\$\{\w+\}/g, '');
  const isData =
    !SYNTAX_IN_REPLACEMENT.test(withoutGroups) &&
    (typeof within === 'string' || (within.text !== '' && ONLY_DATA.test(within.origins))) &&
    !originsOf(replacement).includes(Origin.raw);
  if (!isData) {
    const tainted = typeof within === 'string' || ANY_DATA.test(within.origins) ? inserted(replacement) : replacement;
    return () => tainted;
  }
  const prefix = SYNTAX_IN_LINE_PREFIX.test(withoutGroups) ? retaintOwn(replacement, Origin.linePrefix) : written;
  return (offset) => (offset === 0 || stringOf(within)[offset - 1] === '\n' ? prefix : written);
}

const inserted = (text: Text): Text => retaintOwn(text, Origin.inserted);

function retaintOwn(text: Text, origin: Origin): Text {
  return typeof text === 'string' ? text : new TaintedText(text.text, text.origins.replaceAll(Origin.own, origin));
}

/** The lists that a split function has returned. Joining such a list again is a `replace`. */
const splitResults: WeakSet<readonly unknown[]> = new WeakSet();

export function rememberAsSplit<List extends readonly Text[]>(parts: List): List {
  splitResults.add(parts);
  return parts;
}

/** Taints the separator of `join`. In `join ": " (splitList "=" .Env.X)` it is inserted into data, as by `replace`. */
export function separatorFor(items: readonly unknown[], separator: Text): Text {
  return splitResults.has(items) ? inserted(separator) : separator;
}

/** Slices by code units, as `String.prototype.slice` does. */
export function sliceText(text: Text, start: number, end?: number): Text {
  if (typeof text === 'string') return text.slice(start, end);
  return new TaintedText(text.text.slice(start, end), text.origins.slice(start, end));
}

/** Visits each run: a maximal substring whose characters have one origin. */
export function forEachRun(text: Text, visit: (run: string, origin: Origin) => void): void {
  if (typeof text === 'string') {
    if (text !== '') visit(text, Origin.data);
    return;
  }
  const { origins } = text;
  for (let start = 0, end = 1; start < origins.length; end++) {
    if (origins[end] === origins[start]) continue;
    visit(text.text.slice(start, end), origins[start] as Origin);
    start = end;
  }
}

export function countRuns({ origins }: TaintedText): number {
  let runs = 0;
  for (let at = 0; at < origins.length; at++) if (origins.charCodeAt(at) !== origins.charCodeAt(at - 1)) runs++;
  return runs;
}

/** A string builder that keeps origins. It throws once the text is over the size limit. */
export class TaintedTextBuilder {
  readonly #text: TextBuilder = new TextBuilder();
  #origins: TextBuilder | undefined;
  /** How many characters of data at the end have no origins yet. Text that is all data never needs any. */
  #pendingData: number = 0;

  add(text: Text): void {
    this.#text.add(stringOf(text));
    if (typeof text === 'string') {
      this.#pendingData += text.length;
    } else if (text.text !== '') {
      this.#origins ??= new TextBuilder();
      this.#origins.add(Origin.data.repeat(this.#pendingData) + text.origins);
      this.#pendingData = 0;
    }
  }

  build(): Text {
    const text = this.#text.toString();
    return this.#origins
      ? new TaintedText(text, this.#origins.toString() + Origin.data.repeat(this.#pendingData))
      : text;
  }
}

export function joinTexts(texts: Iterable<Text>, separator: Text = ''): Text {
  const out = new TaintedTextBuilder();
  let isFirst = true;
  for (const text of texts) {
    if (!isFirst) out.add(separator);
    out.add(text);
    isFirst = false;
  }
  return out.build();
}

export function mapRuns(text: Text, change: (run: string, origin: Origin) => Text): Text {
  const out = new TaintedTextBuilder();
  forEachRun(text, (run, origin) => out.add(change(run, origin)));
  return out.build();
}

/**
 * Applies a change that works letter by letter or word by word, such as a change of case. Where the result can't be
 * traced back to the parts of the text, all of it is data.
 */
export function transformText(text: Text, change: (text: string) => string): Text {
  const whole = change(stringOf(text));
  if (typeof text === 'string') return whole;
  const byRuns = mapRuns(text, (run, origin) => {
    const changed = run === text.text ? whole : change(run);
    // `quote | upper` turns `\n` into the invalid `\N`. As own text, it would let a line break in the data break the
    // file.
    const isOwn = origin === Origin.own || origin === Origin.inserted || origin === Origin.escape;
    return isOwn && changed !== run && /\\[a-z]/i.test(run) ? changed : withOrigin(origin, changed);
  });
  const isAligned = stringOf(byRuns).toLowerCase() === whole.toLowerCase() && stringOf(byRuns).length === whole.length;
  return isAligned ? new TaintedText(whole, originsOf(byRuns)) : whole;
}

/**
 * Taints the output of an encoder such as `quote` or `toJson`: what its strings hold is data, and the rest own text.
 */
export function withOwnSyntax(encoded: string): TaintedText {
  const origins = new TextBuilder();
  let [end, isInString] = [0, false];
  for (const { 0: syntax, index } of encoded.matchAll(/"|\\(?:x..|u.{4}|U.{8}|.)/g)) {
    origins.add((isInString ? Origin.data : Origin.own).repeat(index - end));
    origins.add((syntax === '"' ? Origin.own : Origin.escape).repeat(syntax.length));
    end = index + syntax.length;
    if (syntax === '"') isInString = !isInString;
  }
  origins.add(Origin.own.repeat(encoded.length - end));
  return new TaintedText(encoded, origins.toString());
}
