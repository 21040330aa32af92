// Writes a value tree as TOML. A library can't be used, because numbers must keep their digits.
import { TextBuilder } from '../../model/limits.ts';
import { jsonNumber } from '../../model/number.ts';
import { planError } from '../../model/problems.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { doubleQuoted, type EscapePattern } from './strings.ts';

/** Numbers that are valid in TOML but not in JSON, such as `0xFF`, `inf` and `1_000`. They are written as they are. */
const TOML_ONLY_NUMBER = /^(?:0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+|[-+]?(?:inf|nan|[1-9]\d*(?:_\d+)+))$/;

export function dumpToml(root: Mapping, alsoEscape?: EscapePattern): string {
  const out = new TextBuilder();
  const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : doubleQuoted(key, alsoEscape));
  const inline = (value: Value): string => {
    switch (value.kind) {
      case 'list':
        return `[${value.items.map(inline).join(', ')}]`;
      case 'map':
        return `{${Array.from(value.entries, ([key, child]) => ` ${keyText(key)} = ${inline(child)}`).join(',')} }`;
      case 'null':
        throw planError('value', 'TOML has no null. Give this key a value, or choose another format.', value);
      case 'number':
        return TOML_ONLY_NUMBER.test(value.text) ? value.text : (jsonNumber(value.text) ?? `"${value.text}"`);
      default:
        return value.kind === 'boolean' ? value.text : doubleQuoted(value.text, alsoEscape);
    }
  };
  /** Writes a table's plain values first, since a key after a `[header]` would belong to that nested table. */
  const addTable = (table: Mapping, prefix: string): void => {
    const nested: [path: string, table: Mapping, isItem: boolean][] = [];
    for (const [key, value] of table.entries) {
      const path = prefix + keyText(key);
      const tables = value.kind === 'list' && value.items.every((item) => item.kind === 'map') ? value.items : [];
      if (value.kind === 'map') nested.push([path, value, false]);
      else if (tables.length === 0) out.add(`${keyText(key)} = ${inline(value)}\n`);
      for (const item of tables) nested.push([path, item as Mapping, true]);
    }
    for (const [path, child, isItem] of nested) {
      out.add(isItem ? `\n[[${path}]]\n` : `\n[${path}]\n`);
      addTable(child, `${path}.`);
    }
  };
  addTable(root, '');
  return out.toString().trimStart();
}
