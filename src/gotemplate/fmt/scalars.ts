// Formats strings, integers and floats by a `printf` directive, as Go's `fmt` package does. Each `format` function
// returns undefined if the verb does not apply to its type.
import { hex } from '../../model/text.ts';
import { toBytes } from '../bytes.ts';
import { isRune } from '../literals.ts';
import { DEFAULT_PRECISION, formatMagnitude } from './float.ts';
import { canBackquote, goQuote, isPrintable } from './quote.ts';

/** A parsed directive such as `%-8.2f`. The booleans are the flags `+`, `-`, `#`, space and `0`. */
export interface Spec {
  readonly verb: string;
  readonly plus?: boolean;
  readonly minus?: boolean;
  readonly sharp?: boolean;
  readonly space?: boolean;
  readonly zero?: boolean;
  /** `%#v`: the value as Go source. */
  readonly goSyntax?: boolean;
  readonly width?: number;
  readonly precision?: number;
}

const RADIX: Readonly<Record<string, number>> = { v: 10, d: 10, b: 2, o: 8, O: 8, x: 16, X: 16 };

const MAX_CODE_UNITS_PER_CHARACTER = 2;
/** `%U` prints at least this many digits, as in `U+0041`. */
const MIN_CODE_POINT_DIGITS = 4;

/** Pads to the directive's width, counted in code points. */
export function pad(text: string, { width, minus, zero }: Spec): string {
  if (!width || text.length >= width * MAX_CODE_UNITS_PER_CHARACTER) return text;
  const padding = Math.max(width - Array.from(text).length, 0);
  return minus ? text + ' '.repeat(padding) : (zero ? '0' : ' ').repeat(padding) + text;
}

function padWithSpaces(text: string, spec: Spec): string {
  return pad(text, spec.zero ? { ...spec, zero: false } : spec);
}

function signOf(negative: boolean, { plus, space }: Spec): string {
  if (negative) return '-';
  return plus ? '+' : space ? ' ' : '';
}

/** Cuts a string to the directive's precision, counted in code points. */
export function truncate(text: string, { precision }: Spec): string {
  if (precision === undefined) return text;
  return Array.from(text.slice(0, precision * MAX_CODE_UNITS_PER_CHARACTER))
    .slice(0, precision)
    .join('');
}

export function formatString(whole: string, spec: Spec): string | undefined {
  const { verb, sharp, space } = spec;
  if (verb === 'x' || verb === 'X') {
    const digits = toBytes(whole).subarray(0, spec.precision).toString('hex');
    const prefix = sharp && digits ? '0x' : '';
    const text = prefix + (space ? digits.replace(/..(?!$)/g, `$& ${prefix}`) : digits);
    return pad(verb === 'X' ? text.toUpperCase() : text, spec);
  }
  const text = truncate(whole, spec);
  if (verb === 'q' && sharp && canBackquote(text)) return pad(`\`${text}\``, spec);
  if (verb === 'q' || spec.goSyntax) return pad(goQuote(text, '"', spec.plus), spec);
  return verb === 's' || verb === 'v' ? pad(text, spec) : undefined;
}

export function formatInteger(value: bigint, spec: Spec): string | undefined {
  const { verb, precision, width, sharp } = spec;
  const radix = RADIX[verb];
  if (radix === undefined) return formatRune(value, spec);
  if (precision === 0 && value === 0n) return padWithSpaces('', spec);
  const sign = signOf(value < 0n, spec);
  const minDigits = precision ?? (spec.zero && width ? width - sign.length : 0);
  const digits = (value < 0n ? -value : value).toString(radix).padStart(minDigits, '0');
  const prefixes: Record<number, string> = { 2: '0b', 8: digits.startsWith('0') ? '' : '0', 16: '0x' };
  const text = sign + (verb === 'O' ? '0o' : '') + (sharp ? (prefixes[radix] ?? '') : '') + digits;
  return padWithSpaces(verb === 'X' ? text.toUpperCase() : text, spec);
}

/** Formats an integer as the character with that code point, for `%c`, `%q` and `%U`. */
function formatRune(value: bigint, spec: Spec): string | undefined {
  const valid = isRune(Number(value));
  const character = valid ? String.fromCodePoint(Number(value)) : '\ufffd';
  if (spec.verb === 'c') return pad(character, spec);
  if (spec.verb === 'q') return pad(goQuote(character, "'", spec.plus), spec);
  if (spec.verb !== 'U') return undefined;
  const digits = hex(BigInt.asUintN(64, value), Math.max(spec.precision ?? 0, MIN_CODE_POINT_DIGITS)).toUpperCase();
  return padWithSpaces(`U+${digits}${spec.sharp && valid && isPrintable(character) ? ` '${character}'` : ''}`, spec);
}

export function formatFloat(value: number, spec: Spec): string | undefined {
  if (!'vbeEfFgGxX'.includes(spec.verb)) return undefined;
  const sign = signOf(value < 0 || Object.is(value, -0), spec);
  if (Number.isNaN(value)) return padWithSpaces(`${sign}NaN`, spec);
  if (!Number.isFinite(value)) return padWithSpaces(`${sign || '+'}Inf`, spec);
  const notation = spec.verb === 'v' ? 'g' : spec.verb.toLowerCase();
  let text = formatMagnitude(Math.abs(value), notation, spec.precision);
  if (spec.sharp && notation !== 'b') {
    text = keepPointAndZeros(text, 'vgGx'.includes(spec.verb) ? (spec.precision ?? DEFAULT_PRECISION) : 0);
  }
  if ('EGX'.includes(spec.verb)) text = text.toUpperCase();
  return spec.zero ? sign + text.padStart((spec.width ?? 0) - sign.length, '0') : pad(sign + text, spec);
}

/** Applies the `#` flag: always print a decimal point, and add zeros up to `significant` digits (`1` to `1.00000`). */
function keepPointAndZeros(text: string, significant: number): string {
  const end = text.search(text.startsWith('0x') ? /p/ : /e|$/);
  const number = text.slice(0, end);
  const digitCount = number === '0' ? 1 : number.replace('.', '').replace(/^0+/, '').length;
  const point = number.includes('.') ? '' : '.';
  return number + point + '0'.repeat(Math.max(significant - digitCount, 0)) + text.slice(end);
}
