// Each character of a text has a kind: it is the template's own text, or it is data. A plain string is all data,
// so a function that knows nothing of kinds is safe. One that joins or cuts text keeps them with these helpers.
import { TextBuilder } from '../model/limits.ts';

export const Origin = {
  /** The template's own text: a constant, a separator, the quotes that `quote` adds. */
  own: 'o',
  /** Own text that the author has asked to paste, with `toYaml`, `indent`, `nindent` or `raw`. */
  raw: 'r',
  data: 'd',
  /** Data that is written in the plan's own files. Only such data may use a YAML alias. */
  planData: 'p',
  /** Data that an included template has printed, which `indent` leaves data. */
  includedData: 'i',
  /** Spaces that `indent` has put after a line break in included data. They are no part of its value. */
  indentation: 'n',
} as const;
export type Origin = (typeof Origin)[keyof typeof Origin];

/** A string with the kind of each code unit. To Go it is a plain string. */
export class TaintedText {
  readonly text: string;
  /** As long as the text. */
  readonly origins: string;

  constructor(text: string, kinds: string) {
    this.text = text;
    this.origins = kinds;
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

export function withOrigin(kind: Origin, text: string): Text {
  return kind === Origin.data ? text : new TaintedText(text, kind.repeat(text.length));
}

export const own = (text: string): Text => withOrigin(Origin.own, text);
export const raw = (text: string): Text => withOrigin(Origin.raw, text);

/** Data that is written in the plan. Text without a `*` holds no alias, and so needs no mark. */
export function planData(text: string): Text {
  return text.includes('*') ? withOrigin(Origin.planData, text) : text;
}

/** A constant that stands in for data, such as a fallback or an item of a list, is data. Any other value stays. */
export function asData<Value>(value: Value): Value | Text {
  return value instanceof TaintedText && /^o*$/.test(value.origins) ? planData(value.text) : value;
}

/** Words that replace a part of data are data too. Only a replacement with syntax in it, such as `", "`, stays own. */
export function asReplacement(replacement: Text, within: Text): Text {
  const isWords = !/[#"'\\,[\]{}\n=]|:(?!\S)/.test(stringOf(replacement).replace(/\$\{\w+\}/g, ''));
  const isData = isWords && typeof within === 'string' && !originsOf(replacement).includes(Origin.raw);
  return isData ? stringOf(replacement) : replacement;
}

/** Slices by code units, as `String.prototype.slice` does. */
export function sliceText(text: Text, start: number, end?: number): Text {
  if (typeof text === 'string') return text.slice(start, end);
  return new TaintedText(text.text.slice(start, end), text.origins.slice(start, end));
}

/** Visits the longest stretches of one kind. */
export function forEachRun(text: Text, visit: (run: string, kind: Origin) => void): void {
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

/** Joins texts with their kinds, and refuses to pass the limit. */
export class TaintedTextBuilder {
  readonly #text: TextBuilder = new TextBuilder();
  #kinds: TextBuilder | undefined;
  /** The data at the end, whose kinds are spelled out only once other text follows. */
  #unmarked: number = 0;

  add(text: Text): void {
    this.#text.add(stringOf(text));
    if (typeof text === 'string') {
      this.#unmarked += text.length;
    } else if (text.text !== '') {
      this.#kinds ??= new TextBuilder();
      this.#kinds.add(Origin.data.repeat(this.#unmarked) + text.origins);
      this.#unmarked = 0;
    }
  }

  build(): Text {
    const text = this.#text.toString();
    return this.#kinds ? new TaintedText(text, this.#kinds.toString() + Origin.data.repeat(this.#unmarked)) : text;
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

export function mapRuns(text: Text, change: (run: string, kind: Origin) => Text): Text {
  const out = new TaintedTextBuilder();
  forEachRun(text, (run, kind) => out.add(change(run, kind)));
  return out.build();
}

/**
 * Applies a change that works letter by letter or word by word, such as a change of case. Where the result can't be
 * traced back to the parts of the text, all of it is data.
 */
export function transformText(text: Text, change: (text: string) => string): Text {
  const whole = change(stringOf(text));
  if (typeof text === 'string') return whole;
  const byRuns = mapRuns(text, (run, kind) => {
    const changed = run === text.text ? whole : change(run);
    // An escape in another case may be none, and which escapes there are is up to the data.
    return kind === Origin.own && changed !== run && /\\[a-z]/i.test(run) ? changed : withOrigin(kind, changed);
  });
  const isAligned = stringOf(byRuns).toLowerCase() === whole.toLowerCase() && stringOf(byRuns).length === whole.length;
  return isAligned ? new TaintedText(whole, originsOf(byRuns)) : whole;
}

/** Marks JSON or a quoted string: what its strings hold is data, and its quotes, escapes and brackets are own text. */
export function withOwnSyntax(encoded: string): TaintedText {
  const kinds = new TextBuilder();
  let [end, isInString] = [0, false];
  for (const { 0: syntax, index } of encoded.matchAll(/"|\\(?:x..|u.{4}|U.{8}|.)/g)) {
    kinds.add((isInString ? Origin.data : Origin.own).repeat(index - end) + Origin.own.repeat(syntax.length));
    end = index + syntax.length;
    if (syntax === '"') isInString = !isInString;
  }
  kinds.add(Origin.own.repeat(encoded.length - end));
  return new TaintedText(encoded, kinds.toString());
}
