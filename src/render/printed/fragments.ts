// Starting a parser for one print takes as long as reading some fifty values of a file, so a file with many prints
// reads the simplest without one, reads each other text once, and has a limit.
import type { PrintSyntax } from '../../format/format.ts';
import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { copyValue, scalar } from '../../model/value.ts';

const MAX_FRAGMENTS = 200_000;
/** Longer texts are neither kept nor counted, since few of them fit in a file. */
const MAX_KEPT_LENGTH = 1000;
const TOO_MANY =
  'The file is over the limit of 200,000 prints that have to be parsed one by one. Print them together, as with toJson.';

/** The same syntax, for the prints of one file. */
export function forManyPrints(format: PrintSyntax): PrintSyntax {
  const known = new Map<string, unknown>();
  const once = <Result>(key: string, place: Place, parse: () => Result): Result => {
    if (known.size >= MAX_FRAGMENTS && !known.has(key)) throw planError('limit', TOO_MANY, place);
    if (!known.has(key)) known.set(key, parse());
    return known.get(key) as Result;
  };
  return {
    ...format,
    parseValue(text, place) {
      if (/^"[ !#-[\]-~]*"$/.test(text)) return scalar('string', text.slice(1, -1), place);
      if (/^(?:0|-?[1-9]\d{0,14})(?:\.\d+)?$/.test(text)) return scalar('number', text, place);
      const needsParser = !format.traits.hasPlainScalars || /^\s*["'[{]/.test(text);
      if (!needsParser || text.length > MAX_KEPT_LENGTH) return format.parseValue(text, place);
      const value = once(`value ${text}`, place, () => format.parseValue(text, place));
      return value && copyValue(value, place);
    },
    parseItems(text, place) {
      if (!text.includes(',') || text.length > MAX_KEPT_LENGTH) return format.parseItems(text, place);
      return once(`items ${text}`, place, () => format.parseItems(text, place))?.map((item) => copyValue(item, place));
    },
    asStructure(text, context, column, place) {
      const { role, bracket, afterValue } = context;
      const parse = (): string | undefined => format.asStructure(text, context, column, place);
      const needsParser = bracket !== undefined || (role === 'either' ? /[:?-]/ : /\n/).test(text);
      const isKept = needsParser && text.length <= MAX_KEPT_LENGTH;
      return isKept ? once(`${role} ${bracket} ${afterValue} ${column} ${text}`, place, parse) : parse();
    },
  };
}
