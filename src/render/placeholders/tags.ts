// The YAML tags that read environment variables: `!env NAME` with its typed variants, and `!ENV 'text ${NAME}'`.
import { jsonFormat } from '../../format/json-toml/json.ts';
import type { TagHandler } from '../../format/parsing/parser-input.ts';
import { type Substitutions, stringOfParts } from '../../format/parsing/substitutions.ts';
import { plainScalar } from '../../format/yaml/scalars.ts';
import { SizeCounter } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { cited } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import { list, type Parts, partsAsWritten, scalar, type Value } from '../../model/value.ts';
import type { Variables } from '../../run/variables.ts';
import type { Reporter } from '../reporter.ts';
import { Expansion, reportMissing } from './expand.ts';
import { type PlaceholderKinds, PlaceholderReader } from './syntax.ts';

/** Converts a variable's text to one type. Undefined if the text is not valid for it. */
type Converter = (text: string, place: Place) => Value | undefined;

const asString: Converter = (text, place) => scalar('string', text, place);
const asNumber: Converter = (text, place) => {
  const value = plainScalar(text.trim(), place);
  return value.kind === 'number' ? value : undefined;
};
const asBoolean: Converter = (text, place) => {
  const word = text.trim().toLowerCase();
  return word === 'true' || word === 'false' ? scalar('boolean', word, place) : undefined;
};
/** Splits at whitespace outside quotes: `a "b c"` gives two items. */
const asList: Converter = (text, place) => {
  const words = Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), (match) => match[1] ?? match[2] ?? match[0]);
  return list(
    words.map((word) => scalar('string', word, place)),
    place,
  );
};

const ENV_TAGS: ReadonlyMap<string, Converter> = new Map([
  ['!env', asString],
  ['!env:string', asString],
  ['!env:number', asNumber],
  ['!env:bool', asBoolean],
  ['!env:flag', (_, place) => scalar('boolean', 'true', place)],
  ['!env:json', (text, place) => jsonFormat.parseValue(text, place)],
  ['!env:list', asList],
]);

const KNOWN_TAGS: readonly string[] = [
  ...ENV_TAGS.keys(),
  '!ENV',
  '!replace',
  '!append',
  '!delete',
  '!override',
  '!reset',
];
/** How many different unknown tags of one file get a warning. */
const MAX_UNKNOWN_TAGS = 100;

const ENV_TAG_PLACEHOLDERS: PlaceholderKinds = { env: true, bare: false, refs: false, tagged: true };
const YAML_1_1_BOOLEANS: Readonly<Record<string, string>> = { yes: 'true', on: 'true', no: 'false', off: 'false' };
/** The type in `!ENV tag:yaml.org,2002:int ${PORT}`. */
const TYPE_PREFIX = /^tag:yaml\.org,2002:(int|float|bool|str) +/;
const CONVERTERS_BY_TYPE: Readonly<Record<string, Converter>> = {
  int: (text, place) => (/\.|^[^x]*e/i.test(text) ? undefined : asNumber(text, place)),
  float: asNumber,
  bool: (text, place) =>
    asBoolean(
      text.replace(/^(?:yes|on|no|off)$/i, (word) => YAML_1_1_BOOLEANS[word.toLowerCase()] ?? word),
      place,
    ),
  str: asString,
};

/** Handles `!env` and `!ENV` in one file, and warns of tags that do nothing. No message holds a variable's value. */
export function tagHandler(
  variables: Variables,
  reporter: Reporter,
  substitutions: Substitutions | undefined,
): TagHandler {
  const size = new SizeCounter();
  const ignored = new Set<string>();
  const read = (text: string): Parts => substitutions?.fill(text) ?? [text];

  const fromVariable = (tag: string, convert: Converter, name: string, place: Place): Value | 'omit' => {
    const text = variables.get(name);
    if (text === undefined) {
      if (tag === '!env:flag') return scalar('boolean', 'false', place);
      if (reporter.onMissing === 'error') reportMissing(name, { variables, reporter, place });
      return 'omit';
    }
    size.add(1, text.length, place);
    const value = convert(text, place);
    if (value) return value;
    const message = `The variable ${cited(name)} doesn't suit ${tag}`;
    if (reporter.onMissing === 'error') reporter.fail('value', `${message}.`, place);
    else reporter.warn('value', `${message}, so this key is left out.`, place);
    return 'omit';
  };

  const fromPlaceholders = (written: string, place: Place): Value => {
    const [prefix = '', type] = TYPE_PREFIX.exec(written) ?? [];
    const reader = new PlaceholderReader(written.slice(prefix.length), ENV_TAG_PLACEHOLDERS, substitutions?.prefix);
    const word = reader.readAll();
    for (const warning of reader.warnings.values()) reporter.warn('syntax', warning, place);
    const expansion = new Expansion({ variables, reporter, place, read });
    const parts = expansion.word(word);
    const text = partsAsWritten(parts);
    size.add(1, text.length, place);
    if (type === undefined || expansion.verbatim) return stringOfParts(parts, place);
    const value = text === '' && type !== 'str' ? scalar('null', '', place) : CONVERTERS_BY_TYPE[type]?.(text, place);
    if (!value) reporter.fail('value', `With its variables filled in, this value is not of type ${type}.`, place);
    return value ?? stringOfParts(parts, place);
  };

  return (tag, text, place) => {
    const convert = ENV_TAGS.get(tag);
    if (text !== undefined && convert) return fromVariable(tag, convert, partsAsWritten(read(text)).trim(), place);
    if (text !== undefined && tag === '!ENV') return fromPlaceholders(text, place);
    if (tag.startsWith('!') && !ignored.has(tag) && ignored.size < MAX_UNKNOWN_TAGS) {
      ignored.add(tag);
      reporter.warnOfFile('syntax', ignoredTagMessage(partsAsWritten(read(tag))), place);
    }
    return undefined;
  };
}

/** An unknown tag is marked as possibly secret, since YAML reads `password: !abc` as a tag. */
function ignoredTagMessage(tag: string): string {
  if (KNOWN_TAGS.includes(tag)) return `The tag ${tag} is ignored here. It works only on the file's own text.`;
  const hint = didYouMean(tag, KNOWN_TAGS) || ' If it is part of the value, put the value in quotes.';
  return `The tag ${cited(tag)} is unknown and ignored.${hint}`;
}
