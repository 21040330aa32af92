// Parses Go's string, character and number literals.
import { replaceWithinLimit } from '../model/limits.ts';
import { cited } from '../model/problems.ts';
import { byteToString, rejoinBytes } from './bytes.ts';
import { TemplateError } from './error.ts';
import type { Token } from './lexer.ts';
import { Complex } from './values.ts';

/** The character that each single-letter escape, such as `\n`, stands for. */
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

// These match a number whose underscores have been removed.
const INTEGER = /^[-+]?(?:0x[\da-f]+|0b[01]+|0o[0-7]+|0[0-7]*|[1-9]\d*)$/i;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const HEX_FLOAT = /^([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([-+]?\d+)$/i;
/** An underscore may only stand between two digits, or between a prefix such as `0x` and a digit. */
const MISPLACED_UNDERSCORE = /_(?:(?!\d)|(?<!(?:\d|^[-+]?0[bo])_))/i;
const MISPLACED_HEX_UNDERSCORE = /_(?:(?![\da-f])|(?<![\da-fx]_))/i;
/** Without its leading zeros, an int64 has at most this many digits in any base. */
const MAX_INTEGER_DIGITS = 64;
/** A float64 holds 14 hexadecimal digits. These leave a wide margin for rounding. */
const KEPT_HEX_DIGITS = 32;

const MAX_CODE_POINT = 0x10ffff;
const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;
const BITS_PER_HEX_DIGIT = 4;

/** The value of a string in double quotes or of a raw string in backticks, from which Go drops carriage returns. */
export function stringLiteral(token: Token): string {
  if (token.text.startsWith('`')) return token.text.slice(1, -1).replaceAll('\r', '');
  return rejoinBytes(unescapeLiteral(token, byteToString));
}

/** The code point of a literal such as `'a'`, which in Go is an integer. */
export function characterLiteral(token: Token): bigint {
  const [character, extra] = unescapeLiteral(token, String.fromCharCode);
  if (character === undefined || extra !== undefined) {
    throw new TemplateError('Single quotes hold one character. Write a string in "double quotes".', token.offset);
  }
  return BigInt(character.codePointAt(0) as number);
}

/** Removes the quotes and resolves the escapes. `fromByte` converts the byte escapes, such as `\xff` and `\377`. */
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

/** Whether the number is a valid Go rune, which is a Unicode code point that is not a surrogate. */
export function isRune(code: number): boolean {
  return code >= 0 && code <= MAX_CODE_POINT && (code < FIRST_SURROGATE || code > LAST_SURROGATE);
}

export function numberLiteral({ text, offset }: Token): bigint | number | Complex {
  const asFloat = (): number | undefined => (/[.ep]/i.test(text) ? parseGoFloat(text) : undefined);
  const value = text.endsWith('i') ? parseComplex(text) : (parseGoInteger(text) ?? asFloat());
  if (value === undefined) throw new TemplateError(`${cited(text)} is not a number that Go can hold.`, offset);
  return value;
}

/** Parses an int64 in Go's syntax, where `010` is octal. Returns undefined for other text and on overflow. */
export function parseGoInteger(text: string): bigint | undefined {
  // Fast path for a plain decimal that fits in 32 bits.
  if (String(Number(text) | 0) === text) return BigInt(text);
  const plain = withoutUnderscores(text);
  if (plain === undefined || !INTEGER.test(plain)) return undefined;
  const [start = '', sign, prefix = ''] = /^([-+]?)(0[xbo]?)?0*/i.exec(plain) ?? [];
  const digits = plain.slice(start.length);
  if (digits.length > MAX_INTEGER_DIGITS) return undefined;
  const magnitude = BigInt(`${prefix === '0' ? '0o' : prefix}0${digits}`);
  const value = sign === '-' ? -magnitude : magnitude;
  return BigInt.asIntN(64, value) === value ? value : undefined;
}

/** Parses a float64 in Go's syntax, such as `1_000.5` or `0x1p-2`. Returns undefined for other text and on overflow. */
export function parseGoFloat(text: string): number | undefined {
  const plain = withoutUnderscores(text) ?? '';
  const value = DECIMAL.test(plain) ? Number(plain) : parseHexFloat(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** NaN if the text is not a hexadecimal float. */
function parseHexFloat(text: string): number {
  const [, sign, whole, fraction = '', exponent] = HEX_FLOAT.exec(text) ?? [];
  if (whole === undefined) return Number.NaN;
  const digits = (whole + fraction).replace(/^0+/, '');
  const kept = digits.slice(0, KEPT_HEX_DIGITS);
  const scale = 2 ** (Number(exponent) + BITS_PER_HEX_DIGIT * (digits.length - kept.length - fraction.length));
  return (sign === '-' ? -1 : 1) * (kept === '' ? 0 : Number(`0x${kept}`) * scale);
}

/** Undefined if an underscore is misplaced, as in `1__0` or `1_`. */
function withoutUnderscores(text: string): string | undefined {
  const misplaced = /^[-+]?0x/i.test(text) ? MISPLACED_HEX_UNDERSCORE : MISPLACED_UNDERSCORE;
  return misplaced.test(text) ? undefined : replaceWithinLimit(text, /_/g, () => '');
}

/** Parses `2i` or `1+2i`. The parts are split at a sign that does not belong to an exponent. */
function parseComplex(text: string): Complex | undefined {
  const parts = text.slice(0, -1).split(/(?<=[^ep])(?=[-+])/i);
  const imaginary = parseGoFloat(parts.pop() ?? '');
  const real = parseGoFloat(parts.pop() ?? '0');
  return real === undefined || imaginary === undefined ? undefined : new Complex(real, imaginary);
}
