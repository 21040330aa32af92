// Memoizes the parsing of single prints, such as the `[80, 443]` of `ports: {{ .Env.PORTS }}`. Starting a parser costs
// as much as reading some fifty values of a file, so a loop that prints thousands of them would be slow without this.
import type { PrintSyntax } from '../../../format/format.ts';
import type { Place } from '../../../model/place.ts';
import { planError } from '../../../model/problems.ts';
import { copyValue, scalar } from '../../../model/value.ts';

const MAX_PARSED_PRINTS = 200_000;
/** A longer print is parsed each time and doesn't count towards the limit, since few of them fit in a file. */
const MAX_CACHED_LENGTH = 1000;
const TOO_MANY_PRINTS =
  'The file is over the limit of 200,000 prints that have to be parsed one by one. Print them together, as with toJson.';

/** Printable ASCII in double quotes, with no escape. Every format reads it alike. */
const SIMPLE_STRING = /^"[ !#-[\]-~]*"$/;
/** A decimal number whose whole part fits in a double (15 digits). Every format reads it alike. */
const SIMPLE_NUMBER = /^(?:0|-?[1-9]\d{0,14})(?:\.\d+)?$/;

/** Wraps the format with a cache that lives as long as the result, which is for one file. */
export function withParseCache(format: PrintSyntax): PrintSyntax {
  const cache = new Map<string, unknown>();
  const cached = <Result>(key: string, place: Place, parse: () => Result): Result => {
    if (cache.size >= MAX_PARSED_PRINTS && !cache.has(key)) throw planError('limit', TOO_MANY_PRINTS, place);
    if (!cache.has(key)) cache.set(key, parse());
    return cache.get(key) as Result;
  };
  return {
    ...format,
    parseValue(text, place) {
      if (SIMPLE_STRING.test(text)) return scalar('string', text.slice(1, -1), place);
      if (SIMPLE_NUMBER.test(text)) return scalar('number', text, place);
      const needsParser = !format.traits.hasPlainScalars || /^\s*["'[{]/.test(text);
      if (!needsParser || text.length > MAX_CACHED_LENGTH) return format.parseValue(text, place);
      const value = cached(`value ${text}`, place, () => format.parseValue(text, place));
      // Merging changes values in place, so each print gets a copy.
      return value && copyValue(value, place);
    },
    parseItems(text, place) {
      if (!text.includes(',') || text.length > MAX_CACHED_LENGTH) return format.parseItems(text, place);
      const items = cached(`items ${text}`, place, () => format.parseItems(text, place));
      return items?.map((item) => copyValue(item, place));
    },
    asStructure(text, context, column, place) {
      const { role, bracket, afterValue } = context;
      const parse = (): string | undefined => format.asStructure(text, context, column, place);
      const needsParser = bracket !== undefined || (role === 'either' ? /[:?-]/ : /\n/).test(text);
      if (!needsParser || text.length > MAX_CACHED_LENGTH) return parse();
      return cached(`${role} ${bracket} ${afterValue} ${column} ${text}`, place, parse);
    },
  };
}
