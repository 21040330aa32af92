// Each formatter returns undefined for a verb that doesn't suit its type.
import { hex } from '../../model/text.ts';
import { toBytes } from '../bytes.ts';
import { isRune } from '../literals.ts';
import { formatMagnitude } from './float.ts';
import { fitsInBackticks, goQuote, isPrintable } from './quote.ts';

/** One `%` directive. */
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

export function pad(text: string, { width, minus, zero }: Spec): string {
  if (!width || text.length >= width * 2) return text;
  const room = Math.max(width - Array.from(text).length, 0);
  return minus ? text + ' '.repeat(room) : (zero ? '0' : ' ').repeat(room) + text;
}

function padWithSpaces(text: string, spec: Spec): string {
  return pad(text, spec.zero ? { ...spec, zero: false } : spec);
}

function signOf(negative: boolean, { plus, space }: Spec): string {
  if (negative) return '-';
  return plus ? '+' : space ? ' ' : '';
}

export function truncate(text: string, { precision }: Spec): string {
  if (precision === undefined) return text;
  return Array.from(text.slice(0, precision * 2))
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
  if (verb === 'q' && sharp && fitsInBackticks(text)) return pad(`\`${text}\``, spec);
  if (verb === 'q' || spec.goSyntax) return pad(goQuote(text, '"', spec.plus), spec);
  return verb === 's' || verb === 'v' ? pad(text, spec) : undefined;
}

export function formatInteger(value: bigint, spec: Spec): string | undefined {
  const { verb, precision, width, sharp } = spec;
  const radix = RADIX[verb];
  if (radix === undefined) return formatRune(value, spec);
  if (precision === 0 && value === 0n) return padWithSpaces('', spec);
  const sign = signOf(value < 0n, spec);
  const leastDigits = precision ?? (spec.zero && width ? width - sign.length : 0);
  const digits = (value < 0n ? -value : value).toString(radix).padStart(leastDigits, '0');
  const prefixes: Record<number, string> = { 2: '0b', 8: digits.startsWith('0') ? '' : '0', 16: '0x' };
  const text = sign + (verb === 'O' ? '0o' : '') + (sharp ? (prefixes[radix] ?? '') : '') + digits;
  return padWithSpaces(verb === 'X' ? text.toUpperCase() : text, spec);
}

function formatRune(value: bigint, spec: Spec): string | undefined {
  const valid = isRune(Number(value));
  const character = valid ? String.fromCodePoint(Number(value)) : '\ufffd';
  if (spec.verb === 'c') return pad(character, spec);
  if (spec.verb === 'q') return pad(goQuote(character, "'", spec.plus), spec);
  if (spec.verb !== 'U') return undefined;
  const digits = hex(BigInt.asUintN(64, value), Math.max(spec.precision ?? 0, 4)).toUpperCase();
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
    text = keepPointAndZeros(text, 'vgGx'.includes(spec.verb) ? (spec.precision ?? 6) : 0);
  }
  if ('EGX'.includes(spec.verb)) text = text.toUpperCase();
  return spec.zero ? sign + text.padStart((spec.width ?? 0) - sign.length, '0') : pad(sign + text, spec);
}

/** The `#` flag: always a decimal point, and zeros up to so many significant digits. */
function keepPointAndZeros(text: string, significant: number): string {
  const end = text.search(text.startsWith('0x') ? /p/ : /e|$/);
  const number = text.slice(0, end);
  const present = number === '0' ? 1 : number.replace('.', '').replace(/^0+/, '').length;
  const point = number.includes('.') ? '' : '.';
  return number + point + '0'.repeat(Math.max(significant - present, 0)) + text.slice(end);
}
