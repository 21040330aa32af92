import { cited } from '../model/problems.ts';
import { rejoinBytes, strayByte } from './bytes.ts';
import { TemplateError } from './error.ts';
import type { Token } from './lexer.ts';
import { Complex } from './values.ts';

export const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-3][0-7]{2}|.)/gs;

const DIGITS = String.raw`\d+(?:_\d+)*`;
const HEX_DIGITS = String.raw`[\da-f]+(?:_[\da-f]+)*`;
const INTEGER = new RegExp(
  `^[-+]?(?:0x_?${HEX_DIGITS}|0b(?:_?[01])+|0o(?:_?[0-7])+|0(?:_?[0-7])*|(?!0)${DIGITS})$`,
  'i',
);
const DECIMAL = new RegExp(`^[-+]?(?:${DIGITS}(?:\\.(?:${DIGITS})?)?|\\.${DIGITS})(?:e[-+]?${DIGITS})?$`, 'i');
const HEX_FLOAT = new RegExp(
  `^([-+]?)0x_?(?=\\.?[\\da-f])(${HEX_DIGITS})?(?:\\.(${HEX_DIGITS})?)?p([-+]?${DIGITS})$`,
  'i',
);
const MAX_NUMBER_LENGTH = 1000;

export function stringLiteral(token: Token): string {
  if (token.text.startsWith('`')) return token.text.slice(1, -1).replaceAll('\r', '');
  return rejoinBytes(unescapeLiteral(token, strayByte));
}

export function characterLiteral(token: Token): bigint {
  const [character, extra] = unescapeLiteral(token, String.fromCharCode);
  if (character === undefined || extra !== undefined) {
    throw new TemplateError('Single quotes hold one character. Write a string in "double quotes".', token.offset);
  }
  return BigInt(character.codePointAt(0) as number);
}

function unescapeLiteral({ text, offset }: Token, fromByte: (byte: number) => string): string {
  return text.slice(1, -1).replace(ESCAPE, (written, body: string) => {
    if (body === text[0]) return body;
    if (/^\d{3}/.test(body)) return fromByte(Number.parseInt(body, 8));
    const code = Number.parseInt(body.slice(1), 16);
    if (/^x./.test(body)) return fromByte(code);
    const character = isRune(code) ? String.fromCodePoint(code) : SIMPLE_ESCAPES[body];
    if (character !== undefined) return character;
    throw new TemplateError(
      `${cited(written)} is not an escape. Double the backslash, or use a \`raw string\`.`,
      offset,
    );
  });
}

export function isRune(code: number): boolean {
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

export function numberLiteral({ text, offset }: Token): bigint | number | Complex {
  const real = (): number | undefined => (/[.ep]/i.test(text) ? parseGoFloat(text) : undefined);
  const value = text.endsWith('i') ? parseComplex(text) : (parseGoInteger(text) ?? real());
  if (value === undefined) throw new TemplateError(`${cited(text)} is not a number that Go can hold.`, offset);
  return value;
}

/** An int64 in Go's syntax, where a leading zero means octal. */
export function parseGoInteger(text: string): bigint | undefined {
  if (String(Number(text) | 0) === text) return BigInt(text);
  if (text.length > MAX_NUMBER_LENGTH || !INTEGER.test(text)) return undefined;
  const magnitude = BigInt(text.replace(/^[-+]|_/g, '').replace(/^0(?=\d)/, '0o'));
  const value = text.startsWith('-') ? -magnitude : magnitude;
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** A finite float64 in Go's syntax. */
export function parseGoFloat(text: string): number | undefined {
  if (text.length > MAX_NUMBER_LENGTH) return undefined;
  let value = DECIMAL.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
  if (HEX_FLOAT.test(text)) {
    const [, sign, whole = '', fraction = '', exponent] = HEX_FLOAT.exec(text.replaceAll('_', '')) ?? [];
    value = (sign === '-' ? -1 : 1) * Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  }
  return Number.isFinite(value) ? value : undefined;
}

function parseComplex(text: string): Complex | undefined {
  const parts = text.slice(0, -1).split(/(?<=[^ep])(?=[-+])/i);
  const imaginary = parseGoFloat(parts.pop() ?? '');
  const real = parseGoFloat(parts.pop() ?? '0');
  return real === undefined || imaginary === undefined ? undefined : new Complex(real, imaginary);
}
