// Assembles a `Format` for JSON or TOML from a validating parser, the tokenizer (scanner.ts) and the tree builder.
import type { Place } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { bracketedStructure } from '../parsing/brackets.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput, type ParserInput } from '../parsing/parser-input.ts';
import { KEY_VALUE_TRAITS } from '../traits.ts';
import { checkLimitsAndQuotes, contextsAt, quoteMarkerWords, type Syntax } from './scanner.ts';
import { buildTree, type LiteralDecoder } from './tree.ts';

export interface Grammar {
  readonly name: Format['name'];
  readonly syntax: Syntax;
  readonly literals: LiteralDecoder;
  /** Throws a syntax error unless the text is valid. */
  validate(input: ParserInput): void;
  /** Makes a document of a single value, so that it can be parsed: TOML turns `[1, 2]` into `value = [1, 2]`. */
  wrap(text: string): string;
  /** Takes that value out of the parsed document. */
  unwrap(document: Value): Value | undefined;
}

/** The `Format` for a grammar. A file has one document, or none if it holds only comments. */
export function scannedFormat({ name, syntax, literals, validate, wrap, unwrap }: Grammar): Format {
  const parse = (original: ParserInput): Value => {
    const { input, addedQuotes } = quoteMarkerWords(original, syntax);
    validate(input);
    return buildTree(input, addedQuotes, syntax, literals);
  };
  const parseValue = (text: string, place: Place): Value | undefined =>
    tryParse(() => {
      const input = fragmentInput(wrap(text.trim()), place);
      return checkLimitsAndQuotes(input, syntax).has('comment') ? undefined : unwrap(parse(input));
    });
  const format: Format = {
    name,
    traits: { ...KEY_VALUE_TRAITS, isSingleValue: !syntax.lineBased },
    parse(input) {
      const kinds = checkLimitsAndQuotes(input, syntax);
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
