// Writes a value tree as JSON or JSON5. `JSON.stringify` can't be used, because numbers must keep their digits.
import { TextBuilder } from '../../model/limits.ts';
import { jsonNumber, survivesFromJson } from '../../model/number.ts';
import { childrenOf, isScalar, type Scalar, type Value } from '../../model/value.ts';
import { doubleQuoted, type EscapePattern } from './strings.ts';

interface Style {
  /** The indentation of one level. If it is empty, the output is a single line. */
  readonly indent: string;
  readonly string: (text: string) => string;
  readonly key: (text: string) => string;
  /** Writes a number, or returns undefined to have it written as a string. */
  readonly number: (text: string) => string | undefined;
  /** Selects the entries and items to leave out. */
  readonly omits?: (value: Value) => boolean;
}

function write(root: Value, style: Style): string {
  const out = new TextBuilder();
  const newline = (depth: number): string => style.indent && `\n${style.indent.repeat(depth)}`;
  const scalarText = ({ kind, text }: Scalar): string => {
    if (kind === 'null' || kind === 'boolean') return text || 'null';
    return (kind === 'number' ? style.number(text) : undefined) ?? style.string(text);
  };
  const add = (value: Value, depth: number): void => {
    if (isScalar(value)) {
      out.add(scalarText(value));
      return;
    }
    const isMap = value.kind === 'map';
    let empty = true;
    out.add(isMap ? '{' : '[');
    for (const [key, child] of childrenOf(value)) {
      if (style.omits?.(child)) continue;
      out.add(`${empty ? '' : ','}${newline(depth + 1)}${isMap ? `${style.key(key)}:${style.indent && ' '}` : ''}`);
      add(child, depth + 1);
      empty = false;
    }
    out.add((empty ? '' : newline(depth)) + (isMap ? '}' : ']'));
  };
  add(root, 0);
  return out.toString();
}

/** One line of JSON for a workflow's `fromJSON`. A number that would not survive it, such as 3.10, becomes a string. */
export function compactJson(value: Value, omits?: Style['omits']): string {
  const number = (text: string): string | undefined => (survivesFromJson(text) ? text : undefined);
  return write(value, { indent: '', string: JSON.stringify, key: JSON.stringify, number, omits });
}

/** Indented JSON. */
export function dumpJson(value: Value, alsoEscape?: EscapePattern): string {
  const string = (text: string): string => doubleQuoted(text, alsoEscape);
  return `${write(value, { indent: '  ', string, key: string, number: jsonNumber })}\n`;
}

/** Indented JSON5: keys are unquoted where possible, and hexadecimal numbers, `Infinity` and `NaN` stay numbers. */
export function dumpJson5(value: Value, alsoEscape?: EscapePattern): string {
  const string = (text: string): string => doubleQuoted(text, alsoEscape);
  const key = (text: string): string =>
    /^(?!(?:true|false|null|NaN|Infinity)$)[A-Za-z_]\w*$/.test(text) ? text : string(text);
  const number = (text: string): string | undefined =>
    /^[-+]?(?:0x[\da-fA-F]+|Infinity|NaN)$/.test(text) ? text : jsonNumber(text);
  return `${write(value, { indent: '  ', string, key, number })}\n`;
}
