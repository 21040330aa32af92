import type { Budget } from '../budget.ts';
import { joinTexts, own, sliceText, stringOf, TaintedTextBuilder, type Text, withOwnSyntax } from '../taint.ts';
import { type GoValue, isList, isMap, isNil, NilText, typeName, unwrap } from '../values.ts';
import { formatValue, show, showText } from './print.ts';
import type { Spec } from './scalars.ts';

/** Go refuses a larger width or precision. */
const MAX_WIDTH = 1_000_000;
// A directive is `%`, flags, width, `.`precision and verb, as in `%-8.2f`. An argument index may come before each of
// the last three, as in `%[2]*[1]d`, but not directly after another index.
const INDEX = String.raw`\[[^\]]*\]|\[`;
const DIRECTIVE = new RegExp(
  [
    '%(?<flags>[-+# 0]*)',
    String.raw`(?<widthIndex>${INDEX})?(?<width>\*|\d+)?`,
    String.raw`(?:(?<dot>\.)(?=.)(?<precisionIndex>${INDEX})?(?<precision>\*|\d+)?)?`,
    String.raw`(?<verbIndex>(?<!\[\d+\])(?:${INDEX}))?(?<verb>.)?`,
  ].join(''),
  'gsu',
);

type Directive = Partial<Record<string, string>>;

/** Go's `Sprintf`. Like Go, it reports a misused directive inside its result. */
export function sprintf(format: Text, args: readonly GoValue[], budget: Budget): Text {
  const out = new TaintedTextBuilder();
  const cursor = new ArgumentCursor(args);
  let end = 0;
  for (const match of stringOf(format).matchAll(DIRECTIVE)) {
    budget.spend();
    out.add(sliceText(format, end, match.index));
    out.add(formatDirective(match.groups as Directive, cursor, budget));
    end = match.index + match[0].length;
  }
  out.add(sliceText(format, end));
  const unused = cursor.indexed ? [] : args.slice(cursor.position);
  unused.forEach((value, index) => {
    out.add(index === 0 ? '%!(EXTRA ' : ', ');
    out.add(isNil(value) ? '<nil>' : `${typeName(value)}=${show(value, budget)}`);
  });
  if (unused.length > 0) out.add(')');
  return out.build();
}

function formatDirective(directive: Directive, cursor: ArgumentCursor, budget: Budget): Text {
  const { flags = '', widthIndex, dot, precisionIndex, verbIndex, verb } = directive;
  let errors = '';
  cursor.badIndex = widthIndex !== undefined && directive.width !== '*' && Boolean(directive.width ?? dot);

  cursor.moveTo(widthIndex);
  const width = cursor.size(directive.width);
  if (directive.width && width === undefined) errors += '%!(BADWIDTH)';
  cursor.moveTo(precisionIndex);
  let precision = dot ? cursor.size(directive.precision ?? '0') : undefined;
  if (dot && (precision === undefined || precision < 0)) {
    errors += '%!(BADPREC)';
    precision = undefined;
  }
  cursor.moveTo(verbIndex);

  if (verb === undefined) return `${errors}%!(NOVERB)`;
  if (verb === '%') return `${errors}%`;
  if (cursor.badIndex) return `${errors}%!${verb}(BADINDEX)`;
  const value = cursor.take();
  if (value === undefined) return `${errors}%!${verb}(MISSING)`;
  const minus = flags.includes('-') || (width ?? 0) < 0;
  const spec = {
    verb,
    minus,
    plus: flags.includes('+') && verb !== 'v',
    sharp: flags.includes('#') && verb !== 'v',
    goSyntax: flags.includes('#') && verb === 'v',
    space: flags.includes(' '),
    zero: flags.includes('0') && !minus,
    width: width && Math.abs(width),
    precision,
  };
  const formatted = formatTainted(value, spec, budget);
  return errors ? joinTexts([errors, formatted]) : formatted;
}

/** The spaces of a width and the quotes of `%q` are own text, and `%s` or `%v` keeps the origins of a text. */
function formatTainted(value: GoValue, spec: Spec, budget: Budget): Text {
  const padded = formatValue(value, spec, budget);
  if (isList(value) || isMap(value)) return spec.verb === 'q' ? withOwnSyntax(padded) : padded;
  const core = spec.width ? formatValue(value, { ...spec, width: undefined }, budget) : padded;
  const padding = ' '.repeat(Math.max(padded.length - core.length, 0));
  if (padded !== (spec.minus ? core + padding : padding + core)) return padded;
  const isText = typeof unwrap(value) === 'string' && !(value instanceof NilText);
  let tainted: Text = core;
  if ((spec.verb === 'q' || spec.goSyntax) && core.startsWith('"')) tainted = withOwnSyntax(core);
  else if (isText && 'sv'.includes(spec.verb)) tainted = sliceText(showText(value, budget), 0, core.length);
  if (padding === '') return tainted;
  return joinTexts(spec.minus ? [tainted, own(padding)] : [own(padding), tainted]);
}

/** Tracks which argument the next directive takes. */
class ArgumentCursor {
  position: number = 0;
  /** After an `[index]`, unused arguments are no mistake. */
  indexed: boolean = false;
  badIndex: boolean = false;
  readonly #args: readonly GoValue[];

  constructor(args: readonly GoValue[]) {
    this.#args = args;
  }

  moveTo(index: string | undefined): void {
    if (index === undefined) return;
    this.indexed = true;
    const position = Number(/^\[(\d+)\]$/.exec(index)?.[1]) - 1;
    if (position >= 0 && position < this.#args.length) this.position = position;
    else this.badIndex = true;
  }

  take(): GoValue | undefined {
    return this.position < this.#args.length ? this.#args[this.position++] : undefined;
  }

  /** A width or precision: its digits, or for `*` the next argument. */
  size(written: string | undefined): number | undefined {
    if (written === undefined) return undefined;
    const value = written === '*' ? unwrap(this.take() ?? null) : BigInt(written.slice(0, 20));
    return typeof value === 'bigint' && Math.abs(Number(value)) <= MAX_WIDTH ? Number(value) : undefined;
  }
}
