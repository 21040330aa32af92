// Writes a value tree as block-style YAML. The YAML libraries can't keep a number's digits or escape chosen characters.
import { TextBuilder } from '../../model/limits.ts';
import { childrenOf, isScalar, type Value } from '../../model/value.ts';
import { doubleQuoted, type EscapePattern } from './strings.ts';

// A string is unquoted if it matches PLAIN and not NOT_PLAIN. It then starts with a letter, `_` or `/`, so neither
// YAML 1.1 nor 1.2 reads it as a number or date, and it is no word such as `no` that YAML 1.1 reads as a boolean.
const PLAIN = /^[A-Za-z_/][\w ./@+=:()-]*$/;
const NOT_PLAIN = /: |[ :]$|^(?:y|n|yes|no|on|off|true|false|null|_[\d_]*)$/i;
// What rules out a `|` block: unprintable characters, leading whitespace (the first line sets the indentation),
// trailing spaces or blank lines, and `::`, which could start a workflow command when the dump is printed to the log.
const NOT_LITERAL = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]|^\s|[ \n]\n$| $|::/;
/** YAML limits a key to 1024 characters unless it is written as `? key`. */
const MAX_SIMPLE_KEY_LENGTH = 1000;

/** A string on one line, quoted only if necessary. */
export function yamlString(text: string, alsoEscape?: EscapePattern): string {
  return PLAIN.test(text) && !NOT_PLAIN.test(text) ? text : doubleQuoted(text, alsoEscape);
}

/**
 * The text after `key: ` for a scalar or an empty collection. Undefined for a collection that needs lines of its own.
 */
function inline(value: Value, indent: string, alsoEscape: EscapePattern): string | undefined {
  if (value.kind === 'list') return value.items.length === 0 ? '[]' : undefined;
  if (!isScalar(value)) return value.entries.size === 0 ? '{}' : undefined;
  const { kind, text } = value;
  if (kind !== 'string') return text || 'null';
  const literal = indent !== '' && text.includes('\n') && text.isWellFormed() && !NOT_LITERAL.test(text);
  if (!literal || (alsoEscape && text.search(alsoEscape) >= 0)) return yamlString(text, alsoEscape);
  const lines = text.replace(/\n$/, '').split('\n');
  return `${text.endsWith('\n') ? '|' : '|-'}\n${lines.map((line) => line && indent + line).join('\n')}`;
}

export function dumpYaml(root: Value, alsoEscape?: EscapePattern): string {
  const out = new TextBuilder();
  /** Each line starts with `indent`, except the first, which starts with `firstPrefix`: `- ` for a map in a list. */
  const addBlock = (collection: Value, indent: string, firstPrefix: string): void => {
    const inner = `${indent}  `;
    let start = firstPrefix;
    for (const [key, child] of childrenOf(collection)) {
      const name = collection.kind === 'map' ? yamlString(key, alsoEscape) : undefined;
      const label =
        name === undefined ? '-' : name.length > MAX_SIMPLE_KEY_LENGTH ? `? ${name}\n${indent}:` : `${name}:`;
      const text = inline(child, inner, alsoEscape);
      if (text !== undefined) out.add(`${start}${label} ${text}\n`);
      else addBlock(child, inner, name === undefined ? `${start}- ` : `${start}${label}\n${inner}`);
      start = indent;
    }
  };
  const whole = inline(root, '', alsoEscape);
  if (whole !== undefined) return `${whole}\n`;
  addBlock(root, '', '');
  return out.toString();
}
