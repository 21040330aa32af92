// Written by hand because the library can't keep a number's text or escape chosen characters.
import { TextBuilder } from '../../model/limits.ts';
import { childrenOf, isScalar, type Value } from '../../model/value.ts';
import { doubleQuoted, type EscapePattern } from './strings.ts';

// Plain text starts with a letter, so no YAML version reads it as a number or date.
const PLAIN = /^[A-Za-z_/][\w ./@+=:()-]*$/;
const NOT_PLAIN = /: |[ :]$|^(?:y|n|yes|no|on|off|true|false|null|_[\d_]*)$/i;
// A literal block needs a first line that sets the indentation, and no line that could be a runner's command.
const NOT_LITERAL = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]|^\s|[ \n]\n$| $|::/;
const MAX_SIMPLE_KEY_LENGTH = 1000;

export function yamlString(text: string, guard?: EscapePattern): string {
  return PLAIN.test(text) && !NOT_PLAIN.test(text) ? text : doubleQuoted(text, guard);
}

function inline(value: Value, margin: string, guard: EscapePattern): string | undefined {
  if (value.kind === 'list') return value.items.length === 0 ? '[]' : undefined;
  if (!isScalar(value)) return value.entries.size === 0 ? '{}' : undefined;
  const { kind, text } = value;
  if (kind !== 'string') return text || 'null';
  const literal = margin !== '' && text.includes('\n') && text.isWellFormed() && !NOT_LITERAL.test(text);
  if (!literal || (guard && text.search(guard) >= 0)) return yamlString(text, guard);
  const lines = text.replace(/\n$/, '').split('\n');
  return `${text.endsWith('\n') ? '|' : '|-'}\n${lines.map((line) => line && margin + line).join('\n')}`;
}

export function dumpYaml(root: Value, guard?: EscapePattern): string {
  const out = new TextBuilder();
  /** `lead` is what comes before the first line, where a list's dash has taken the margin's place. */
  const addBlock = (collection: Value, margin: string, lead: string): void => {
    const inner = `${margin}  `;
    let start = lead;
    for (const [key, child] of childrenOf(collection)) {
      const name = collection.kind === 'map' ? yamlString(key, guard) : undefined;
      const label =
        name === undefined ? '-' : name.length > MAX_SIMPLE_KEY_LENGTH ? `? ${name}\n${margin}:` : `${name}:`;
      const text = inline(child, inner, guard);
      if (text !== undefined) out.add(`${start}${label} ${text}\n`);
      else addBlock(child, inner, name === undefined ? `${start}- ` : `${start}${label}\n${inner}`);
      start = margin;
    }
  };
  const whole = inline(root, '', guard);
  if (whole !== undefined) return `${whole}\n`;
  addBlock(root, '', '');
  return out.toString();
}
