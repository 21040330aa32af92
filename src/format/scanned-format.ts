import type { Place } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import { bracketedStructure } from './brackets.ts';
import { type Draft, fragmentDraft } from './draft.ts';
import type { Format } from './format.ts';
import { attempt } from './parse-errors.ts';
import { buildTree, type Literals } from './scanned-tree.ts';
import { precheck, quoteBareWords, type Syntax, survey } from './scanner.ts';

export interface Grammar {
  readonly name: Format['name'];
  readonly syntax: Syntax;
  readonly literals: Literals;
  /** Throws unless the format's parser accepts the text. */
  check(draft: Draft): void;
  /** A document that holds the text as its one value, and the way to that value. */
  wrap(text: string): string;
  unwrap(document: Value): Value | undefined;
}

/** A format of one document, with what it needs for printed text derived from its syntax. */
export function scannedFormat({ name, syntax, literals, check, wrap, unwrap }: Grammar): Format {
  const parse = (original: Draft): Value => {
    const { draft, bare } = quoteBareWords(original, syntax);
    check(draft);
    return buildTree(draft, bare, syntax, literals);
  };
  const parseValue = (text: string, place: Place): Value | undefined =>
    attempt(() => {
      const draft = fragmentDraft(wrap(text.trim()), place);
      return precheck(draft, syntax).has('comment') ? undefined : unwrap(parse(draft));
    });
  const format: Format = {
    name,
    parse(draft) {
      const kinds = precheck(draft, syntax);
      kinds.delete('comment');
      return kinds.size === 0 ? [] : [parse(draft)];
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
