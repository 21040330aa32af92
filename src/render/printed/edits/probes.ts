// Learns how a format reads a construct by parsing a sample. The answer is then right for every INI dialect too, and
// can't drift from the parser.

import type { PrintSyntax } from '../../../format/format.ts';
import { tryParse } from '../../../format/parsing/errors.ts';
import { plainInput } from '../../../format/parsing/parser-input.ts';
import { Source } from '../../../model/place.ts';
import { childrenOf, isScalar, type Value } from '../../../model/value.ts';

/** Whether the format decodes `\u0026`, as YAML, JSON and TOML do. */
export function readsUnicodeEscapes(format: PrintSyntax): boolean {
  const value = format.parseValue(String.raw`"\u0026"`, { source: new Source('a sample'), offset: 0 });
  return value?.kind === 'string' && value.text === '&';
}

/** Whether quotes around a value are syntax, as in dotenv and `my.cnf`, or part of it, as in `.properties`. */
export function removesQuotes(format: PrintSyntax, quote: string): boolean {
  return hasValue(format, `key=${quote}word${quote}`, 'word');
}

/** Whether a space can separate a key from its value, as in `.properties` and `.tool-versions`. */
export function separatesBySpace(format: PrintSyntax): boolean {
  return hasValue(format, 'key word', 'word');
}

/** Whether a line that starts with this text is a comment between brackets: `// ` is in JSON, and `# ` is not. */
export function isCommentInBrackets(format: PrintSyntax, lineStart: string): boolean {
  const before = `{"key": [\n${lineStart}`;
  return format.contextsAt(`${before}word\n]}`, [before.length])[0]?.zone === 'comment';
}

function hasValue(format: PrintSyntax, sample: string, text: string): boolean {
  const holdsText = (value: Value): boolean =>
    isScalar(value) ? value.text === text : [...childrenOf(value)].some(([, child]) => holdsText(child));
  return tryParse(() => format.parse(plainInput(new Source('a sample', sample))))?.some(holdsText) ?? false;
}
