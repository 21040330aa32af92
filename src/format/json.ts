import { parse, type ValueNode } from '@humanwhocodes/momoa';
import type { Place } from '../model/place.ts';
import { matchAt } from '../model/text.ts';
import { list, mapping, scalar, type Value } from '../model/value.ts';
import { placeIn } from './draft.ts';
import type { Format } from './format.ts';
import { readKey, setEntry } from './holes.ts';
import { syntaxError } from './parse-errors.ts';
import { type QuotedDraft, scannedFormat } from './scanned-format.ts';
import { type Syntax, scan } from './scanner.ts';

const SYNTAX: Syntax = {
  token: /(\/\/[^\n\r\u2028\u2029]*|\/\*[\s\S]*?(?:\*\/|$))|(["'])|([^\s"'/,:[\]{}][^\n"'/,:[\]{}]*)|(\S)/,
  assign: ':',
  lineBased: false,
};

function parseJson(quoted: QuotedDraft, mode: 'jsonc' | 'json5'): Value {
  const { draft } = quoted;
  let root: ValueNode;
  try {
    root = parse(mode === 'json5' ? withoutSignedPoints(draft.text) : draft.text, {
      mode,
      allowTrailingCommas: true,
    }).body;
  } catch (error) {
    const { message, offset } = error as Error & { offset?: number };
    if (offset === undefined) throw error;
    const reason = message.replace(/(?: found)?\.? \(\d+:\d+\)$/, '');
    throw syntaxError(draft, `${reason}. Look for a missing comma, quote or bracket here or just before.`, offset);
  }
  return build(quoted, root, placeIn(draft, root.loc.start.offset));
}

/**
 * The parser refuses `-.5`, which JSON5 allows. A zero can stand for the sign, since numbers are read
 * from the draft.
 */
function withoutSignedPoints(text: string): string {
  if (!/[-+]\.\d/.test(text)) return text;
  let result = '';
  scan(text, SYNTAX, ({ kind, start }) => {
    if (kind === 'word' && matchAt(/[-+]\.\d/y, text, start)) result += `${text.slice(result.length, start)}0`;
  });
  return result + text.slice(result.length);
}

function build(quoted: QuotedDraft, node: ValueNode, place: Place): Value {
  const { draft } = quoted;
  switch (node.type) {
    case 'Object': {
      const map = mapping(place);
      for (const { name, value } of node.members) {
        const { offset } = name.loc.start;
        const key = readKey(draft, name.type === 'String' ? name.value : name.name, quoted.isBare(offset));
        setEntry(map, key, build(quoted, value, placeIn(draft, offset)));
      }
      return map;
    }
    case 'Array': {
      const items = node.elements.flatMap(({ value }) => {
        const { offset } = value.loc.start;
        const at = placeIn(draft, offset);
        return value.type === 'String' ? quoted.stringItems(value.value, offset, at) : build(quoted, value, at);
      });
      return list(items, place);
    }
    case 'String':
      return quoted.string(node.value, node.loc.start.offset, place);
    case 'Boolean':
      return scalar('boolean', String(node.value), place);
    case 'Null':
      return scalar('null', '', place);
    default:
      return scalar('number', draft.text.slice(node.loc.start.offset, node.loc.end.offset), place);
  }
}

const dialect = (name: 'json' | 'json5'): Format =>
  scannedFormat({
    name,
    syntax: SYNTAX,
    parse: (quoted) => parseJson(quoted, name === 'json' ? 'jsonc' : name),
    wrap: (text) => text,
    unwrap: (document) => document,
  });

/** JSON, with comments and trailing commas allowed. */
export const jsonFormat: Format = dialect('json');
export const json5Format: Format = dialect('json5');
