/** The value 0.digits × 10^point, without trailing zeros. Zero has no digits. */
interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const FRACTION_BITS = 52n;

/** A finite float that is not negative, in one of Go's notations. No precision means as few digits as identify it. */
export function formatMagnitude(value: number, verb: string, precision: number | undefined): string {
  if (verb === 'b') {
    const { mantissa, exponent } = decompose(value);
    return `${mantissa}p${signed(exponent, 1)}`;
  }
  if (verb === 'x') return hexadecimal(value, precision);
  if (verb === 'e') return scientific(round(exact(value), (precision ?? 6) + 1), precision ?? 6);
  if (verb === 'f') {
    const decimal = exact(value);
    return positional(round(decimal, decimal.point + (precision ?? 6)), precision ?? 6);
  }
  const significant = precision === undefined ? undefined : Math.max(precision, 1);
  const decimal = significant === undefined ? shortest(value) : round(exact(value), significant);
  const exponent = decimal.point - 1;
  return decimal.digits !== '' && (exponent < -4 || exponent >= (significant ?? 6))
    ? scientific(decimal, decimal.digits.length - 1)
    : positional(decimal, Math.max(decimal.digits.length - decimal.point, 0));
}

function decompose(value: number): { mantissa: bigint; exponent: number } {
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0] as bigint;
  const biased = Number(bits >> FRACTION_BITS);
  const fraction = BigInt.asUintN(Number(FRACTION_BITS), bits);
  return { mantissa: biased ? fraction | (1n << FRACTION_BITS) : fraction, exponent: Math.max(biased, 1) - 1075 };
}

function decimalOf(digits: string, point: number): Decimal {
  const trimmed = digits.replace(/0+$/, '');
  return { digits: trimmed, point: trimmed === '' ? 0 : point };
}

function exact(value: number): Decimal {
  const { mantissa, exponent } = decompose(value);
  const digits = String(exponent >= 0 ? mantissa << BigInt(exponent) : mantissa * 5n ** BigInt(-exponent));
  return decimalOf(digits, digits.length + Math.min(exponent, 0));
}

function shortest(value: number): Decimal {
  const [digits = '', exponent] = value.toExponential().split('e');
  return decimalOf(digits.replace('.', ''), Number(exponent) + 1);
}

/** Keeps so many digits, with a tie going to the even one. */
function round(decimal: Decimal, keep: number): Decimal {
  const { digits, point } = decimal;
  if (keep >= digits.length) return decimal;
  if (keep < 0) return decimalOf('', 0);
  const kept = BigInt(digits.slice(0, keep));
  const dropped = digits.slice(keep);
  const rounded = String(dropped > '5' || (dropped === '5' && kept % 2n === 1n) ? kept + 1n : kept);
  return decimalOf(rounded, point + rounded.length - keep);
}

function positional({ digits, point }: Decimal, places: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point >= 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return whole + withPoint(fraction, places);
}

function scientific({ digits, point }: Decimal, places: number): string {
  return `${digits[0] ?? '0'}${withPoint(digits.slice(1), places)}e${signed(digits ? point - 1 : 0, 2)}`;
}

function hexadecimal(value: number, places: number | undefined): string {
  let { mantissa, exponent } = decompose(value);
  if (mantissa === 0n) return `0x0${withPoint('', places ?? 0)}p+00`;
  for (; mantissa >> FRACTION_BITS === 0n; exponent--) mantissa <<= 1n;
  if (places !== undefined && places < 13) {
    const dropped = FRACTION_BITS - BigInt(places * 4);
    const belowHalf = (1n << (dropped - 1n)) - 1n;
    mantissa = ((mantissa + belowHalf + ((mantissa >> dropped) & 1n)) >> dropped) << dropped;
    if (mantissa >> FRACTION_BITS > 1n) [mantissa, exponent] = [mantissa >> 1n, exponent + 1];
  }
  const fraction = mantissa.toString(16).slice(1).replace(/0+$/, '');
  return `0x1${withPoint(fraction, places ?? fraction.length)}p${signed(exponent + 52, 2)}`;
}

function withPoint(fraction: string, places: number): string {
  return places > 0 ? `.${fraction.padEnd(places, '0')}` : '';
}

function signed(exponent: number, digits: number): string {
  return (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(digits, '0');
}
