import type { Place } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { bracketedStructure } from '../parsing/brackets.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput, type ParserInput } from '../parsing/parser-input.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { contextsAt, precheck, quoteBareWords, type Syntax } from './scanner.ts';
import { buildTree, type Literals } from './tree.ts';

export interface Grammar {
  readonly name: Format['name'];
  readonly syntax: Syntax;
  readonly literals: Literals;
  /** Throws unless the format's parser accepts the text. */
  check(input: ParserInput): void;
  /** A document that holds the text as its one value, and the way to that value. */
  wrap(text: string): string;
  unwrap(document: Value): Value | undefined;
}

/** A format of one document, with what it needs for printed text derived from its syntax. */
export function scannedFormat({ name, syntax, literals, check, wrap, unwrap }: Grammar): Format {
  const parse = (original: ParserInput): Value => {
    const { input, bare } = quoteBareWords(original, syntax);
    check(input);
    return buildTree(input, bare, syntax, literals);
  };
  const parseValue = (text: string, place: Place): Value | undefined =>
    tryParse(() => {
      const input = fragmentInput(wrap(text.trim()), place);
      return precheck(input, syntax).has('comment') ? undefined : unwrap(parse(input));
    });
  const format: Format = {
    name,
    traits: { ...KEY_VALUE_TRAITS, isSingleValue: !syntax.lineBased },
    parse(input) {
      const kinds = precheck(input, syntax);
      kinds.delete('comment');
      return kinds.size === 0 ? [] : [parse(input)];
    },
    parseValue,
    parseItems(text, place) {
      const items = text.includes(',') ? parseValue(`[${text}]`, place) : undefined;
      return items?.kind === 'list' ? items.items : undefined;
    },
    dummyLine: 'x',
    contextsAt: (text, offsets) => contextsAt(text, syntax, offsets),
    asStructure: (text, context, _, place) =>
      context.bracket ? bracketedStructure(format, text, context, place) : text,
  };
  return format;
}
