// Converts floats to text as Go's `strconv.FormatFloat` does. JavaScript's `toFixed` and `toPrecision` won't do: they
// round ties away from zero where Go rounds them to even, and they stop at 100 digits.

/**
 * The number 0.`digits` × 10^`point`, so 12.5 is `{ digits: '125', point: 2 }`. `digits` has no trailing zeros, and is
 * empty for zero.
 */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

// The layout of an IEEE 754 double.
const FRACTION_BITS = 52n;
const FRACTION_HEX_DIGITS = 13;
const EXPONENT_BIAS = 1023;

export const DEFAULT_PRECISION: number = 6;
/** `%g` switches to scientific notation below this exponent, so 0.00001 prints as `1e-05`. */
const MIN_POSITIONAL_EXPONENT = -4;

/**
 * Formats a finite, non-negative float by the verb `b`, `x`, `e`, `f` or `g`. Without a precision, `g` and `x` print
 * the fewest digits that identify the value.
 */
export function formatMagnitude(value: number, verb: string, precision: number | undefined): string {
  if (verb === 'b') {
    const { mantissa, exponent } = decompose(value);
    return `${mantissa}p${formatExponent(exponent, 1)}`;
  }
  if (verb === 'x') return formatHexadecimal(value, precision);
  const places = precision ?? DEFAULT_PRECISION;
  if (verb === 'e') return formatScientific(round(exactDecimal(value), places + 1), places);
  if (verb === 'f') {
    const decimal = exactDecimal(value);
    return formatPositional(round(decimal, decimal.point + places), places);
  }
  const significant = precision === undefined ? undefined : Math.max(precision, 1);
  const decimal = significant === undefined ? shortestDecimal(value) : round(exactDecimal(value), significant);
  const exponent = decimal.point - 1;
  return decimal.digits !== '' && (exponent < MIN_POSITIONAL_EXPONENT || exponent >= (significant ?? DEFAULT_PRECISION))
    ? formatScientific(decimal, decimal.digits.length - 1)
    : formatPositional(decimal, Math.max(decimal.digits.length - decimal.point, 0));
}

/** Splits a float into integers such that value = mantissa × 2^exponent. */
function decompose(value: number): { mantissa: bigint; exponent: number } {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0] as bigint;
  const biasedExponent = Number(bits >> FRACTION_BITS);
  const fraction = BigInt.asUintN(Number(FRACTION_BITS), bits);
  // A biased exponent of 0 marks a subnormal number, which has no implicit leading 1.
  const mantissa = biasedExponent ? fraction | (1n << FRACTION_BITS) : fraction;
  return { mantissa, exponent: Math.max(biasedExponent, 1) - EXPONENT_BIAS - Number(FRACTION_BITS) };
}

function decimalOf(digits: string, point: number): Decimal {
  const trimmed = digits.replace(/0+$/, '');
  return { digits: trimmed, point: trimmed === '' ? 0 : point };
}

/** The float's exact decimal expansion. A negative exponent uses the identity m × 2^-n = m × 5^n × 10^-n. */
function exactDecimal(value: number): Decimal {
  const { mantissa, exponent } = decompose(value);
  const digits = String(exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent));
  return decimalOf(digits, digits.length + Math.min(exponent, 0));
}

/** The shortest decimal that parses back to the same float. */
function shortestDecimal(value: number): Decimal {
  const [digits = '', exponent] = value.toExponential().split('e');
  return decimalOf(digits.replace('.', ''), Number(exponent) + 1);
}

/** Rounds to `keep` significant digits, half to even. */
function round(decimal: Decimal, keep: number): Decimal {
  const { digits, point } = decimal;
  if (keep >= digits.length) return decimal;
  if (keep < 0) return decimalOf('', 0);
  const kept = BigInt(digits.slice(0, keep));
  const dropped = digits.slice(keep);
  const rounded = String(dropped > '5' || (dropped === '5' && kept % 2n === 1n) ? kept + 1n : kept);
  return decimalOf(rounded, point + rounded.length - keep);
}

function formatPositional({ digits, point }: Decimal, places: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return whole + withPoint(fraction, places);
}

function formatScientific({ digits, point }: Decimal, places: number): string {
  return `${digits[0] ?? '0'}${withPoint(digits.slice(1), places)}e${formatExponent(digits ? point - 1 : 0, 2)}`;
}

/** Hexadecimal notation: 3 is `0x1.8p+01`. */
function formatHexadecimal(value: number, places: number | undefined): string {
  let { mantissa, exponent } = decompose(value);
  if (mantissa === 0n) return `0x0${withPoint('', places ?? 0)}p+00`;
  // Normalize a subnormal number, so that the digit before the point is 1.
  for (; mantissa >> FRACTION_BITS === 0n; exponent--) mantissa <<= 1n;
  if (places !== undefined && places < FRACTION_HEX_DIGITS) {
    // Round half to even, at four bits for each hex digit.
    const dropped = FRACTION_BITS - BigInt(places * 4);
    const belowHalf = (1n << (dropped - 1n)) - 1n;
    mantissa = ((mantissa + belowHalf + ((mantissa >> dropped) & 1n)) >> dropped) << dropped;
    if (mantissa >> FRACTION_BITS > 1n) [mantissa, exponent] = [mantissa >> 1n, exponent + 1];
  }
  const fraction = mantissa.toString(16).slice(1).replace(/0+$/, '');
  return `0x1${withPoint(fraction, places ?? fraction.length)}p${formatExponent(exponent + Number(FRACTION_BITS), 2)}`;
}

function withPoint(fraction: string, places: number): string {
  return places > 0 ? `.${fraction.padEnd(places, '0')}` : '';
}

function formatExponent(exponent: number, digits: number): string {
  return (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(digits, '0');
}
