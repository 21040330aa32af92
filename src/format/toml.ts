import { type AST, parseTOML } from 'toml-eslint-parser';
import { checkDepth } from '../model/limits.ts';
import type { Place } from '../model/place.ts';
import { list, type Mapping, mapping, scalar, type Value } from '../model/value.ts';
import { placeIn } from './draft.ts';
import type { Format } from './format.ts';
import { type Key, readKey, setEntry } from './holes.ts';
import { duplicateKeyError, syntaxError } from './parse-errors.ts';
import { type QuotedDraft, scannedFormat } from './scanned-format.ts';

function parseToml(quoted: QuotedDraft): Value {
  const { draft } = quoted;
  const strayReturn = draft.text.search(/\r(?!\n)/);
  if (strayReturn >= 0) throw syntaxError(draft, 'TOML allows no carriage return here. Remove it.', strayReturn);
  let program: AST.TOMLProgram;
  try {
    program = parseTOML(draft.text, { tomlVersion: '1.1' });
  } catch (error) {
    const { message, index } = error as Error & { index?: number };
    if (index === undefined) throw error;
    throw syntaxError(draft, `${message.replace(/\.$/, '')}.`, index);
  }
  const root = mapping(placeIn(draft, 0));
  for (const node of program.body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      assign(quoted, root, node);
      continue;
    }
    const table = openTable(quoted, root, node);
    for (const pair of node.body) assign(quoted, table, pair);
  }
  return root;
}

function keysOf({ draft }: QuotedDraft, { keys, range }: AST.TOMLKey): Key[] {
  checkDepth(keys.length, placeIn(draft, range[0]));
  return keys.map((key) =>
    key.type === 'TOMLBare' ? readKey(draft, key.name, true) : readKey(draft, key.value, false),
  );
}

/** The parser has checked the keys that it could see. Printed ones are checked here. */
function descend(start: Mapping, keys: readonly Key[], place: Place): Mapping {
  let table = start;
  for (const key of keys) {
    if (!table.entries.has(key.text)) setEntry(table, key, mapping(place));
    const entry = table.entries.get(key.text) as Value;
    const next = entry.kind === 'list' ? entry.items.at(-1) : entry;
    if (next?.kind !== 'map') throw duplicateKeyError(key.text, entry, place);
    table = next;
  }
  return table;
}

function openTable(quoted: QuotedDraft, root: Mapping, node: AST.TOMLTable): Mapping {
  const place = placeIn(quoted.draft, node.range[0]);
  const keys = keysOf(quoted, node.key);
  if (node.kind === 'standard') return descend(root, keys, place);
  const last = keys.pop() as Key;
  const parent = descend(root, keys, place);
  const tables = parent.entries.get(last.text) ?? list([], place);
  if (tables.kind !== 'list') throw duplicateKeyError(last.text, tables, place);
  const table = mapping(place);
  tables.items.push(table);
  setEntry(parent, last, tables);
  return table;
}

function assign(quoted: QuotedDraft, table: Mapping, pair: AST.TOMLKeyValue): void {
  const place = placeIn(quoted.draft, pair.range[0]);
  const keys = keysOf(quoted, pair.key);
  const last = keys.pop() as Key;
  const parent = descend(table, keys, place);
  const earlier = parent.entries.get(last.text);
  if (earlier) throw duplicateKeyError(last.text, earlier, place);
  setEntry(parent, last, build(quoted, pair.value, place));
}

function build(quoted: QuotedDraft, node: AST.TOMLContentNode, place: Place): Value {
  if (node.type === 'TOMLInlineTable') {
    const table = mapping(place);
    for (const pair of node.body) assign(quoted, table, pair);
    return table;
  }
  if (node.type === 'TOMLArray') {
    const items = node.elements.flatMap((item) => {
      const at = placeIn(quoted.draft, item.range[0]);
      const isString = item.type === 'TOMLValue' && item.kind === 'string';
      return isString ? quoted.stringItems(item.value, item.range[0], at) : build(quoted, item, at);
    });
    return list(items, place);
  }
  if (node.kind === 'string') return quoted.string(node.value, node.range[0], place);
  const written = quoted.draft.text.slice(...node.range);
  if (node.kind === 'integer' || node.kind === 'float') return scalar('number', written, place);
  return scalar(node.kind === 'boolean' ? 'boolean' : 'string', written, place);
}

export const tomlFormat: Format = scannedFormat({
  name: 'toml',
  syntax: {
    token: /(#[^\n]*)|("""|'''|["'])|([^\s"'#,=[\]{}][^\n"'#,=[\]{}]*)|([^ \t])/,
    assign: '=',
    lineBased: true,
  },
  parse: parseToml,
  wrap: (text) => `value = ${text}`,
  unwrap: (document) =>
    document.kind === 'map' && document.entries.size === 1 ? document.entries.get('value') : undefined,
});
