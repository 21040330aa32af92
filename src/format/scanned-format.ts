import type { Place } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import { bracketedStructure } from './brackets.ts';
import { type Draft, fragmentDraft } from './draft.ts';
import type { Format } from './format.ts';
import { holesIn, stringValue } from './holes.ts';
import { attempt } from './parse-errors.ts';
import { precheck, quoteBareWords, type Syntax, survey } from './scanner.ts';

/** A draft whose unquoted markers have been quoted. It tells those apart from true strings. */
export class QuotedDraft {
  readonly draft: Draft;
  readonly #bare: ReadonlySet<number>;

  constructor(original: Draft, syntax: Syntax) {
    ({ draft: this.draft, bare: this.#bare } = quoteBareWords(original, syntax));
  }

  isBare(offset: number): boolean {
    return this.#bare.has(offset);
  }

  string(text: string, offset: number, place: Place): Value {
    const holes = this.isBare(offset) ? holesIn(this.draft, text) : undefined;
    return holes?.plainValue(text, place) ?? stringValue(this.draft, text, place);
  }

  stringItems(text: string, offset: number, place: Place): Value[] {
    const holes = this.isBare(offset) ? holesIn(this.draft, text) : undefined;
    return holes?.plainItems(text, place) ?? [stringValue(this.draft, text, place)];
  }
}

export interface Grammar {
  readonly name: Format['name'];
  readonly syntax: Syntax;
  parse(quoted: QuotedDraft): Value;
  /** A document that holds the text as its one value, and the way to that value. */
  wrap(text: string): string;
  unwrap(document: Value): Value | undefined;
}

/** A format of one document, with what it needs for printed text derived from its syntax. */
export function scannedFormat({ name, syntax, parse, wrap, unwrap }: Grammar): Format {
  const parseValue = (text: string, place: Place): Value | undefined =>
    attempt(() => {
      const draft = fragmentDraft(wrap(text.trim()), place);
      return precheck(draft, syntax).has('comment') ? undefined : unwrap(parse(new QuotedDraft(draft, syntax)));
    });
  const format: Format = {
    name,
    parse(draft) {
      const kinds = precheck(draft, syntax);
      kinds.delete('comment');
      return kinds.size === 0 ? [] : [parse(new QuotedDraft(draft, syntax))];
    },
    parseValue,
    parseItems(text, place) {
      const items = text.includes(',') ? parseValue(`[${text}]`, place) : undefined;
      return items?.kind === 'list' ? items.items : undefined;
    },
    loneStandIn: 'x',
    survey: (text, offsets) => survey(text, syntax, offsets),
    asStructure: (text, setting, _, place) =>
      setting.bracket ? bracketedStructure(format, text, setting, place) : text,
  };
  return format;
}
