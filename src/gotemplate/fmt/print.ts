// Prints values as Go's `fmt` package does. A verb is the letter of a directive, such as the `d` of `%5d`.
import { checkDepth, TextBuilder } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import { own, TaintedText, TaintedTextBuilder, type Text } from '../taint.ts';
import {
  Complex,
  GoObject,
  type GoValue,
  isList,
  isMap,
  NilText,
  sortedEntries,
  typeName,
  unwrap,
  WrittenNumber,
} from '../values.ts';
import { formatFloat, formatInteger, formatString, pad, type Spec, truncate } from './scalars.ts';

const DEFAULT_SPEC: Spec = { verb: 'v' };

/** Formats a value as `%v` does. */
export function show(value: GoValue, budget: Budget): string {
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  if (value instanceof WrittenNumber || value instanceof TaintedText) return value.text;
  return formatValue(value, DEFAULT_SPEC, budget);
}

/** Like `show`, but a string keeps the origin of each character (see taint.ts). */
export function showText(value: GoValue, budget: Budget): Text {
  return value instanceof TaintedText ? value : show(value, budget);
}

/** Go's `Sprint`: a space goes between two operands when neither is a string. */
export function sprint(values: readonly GoValue[], budget: Budget): Text {
  const out = new TaintedTextBuilder();
  const isString = (index: number): boolean => typeof unwrap(values[index] ?? null) === 'string';
  values.forEach((value, index) => {
    if (index > 0 && !isString(index - 1) && !isString(index)) out.add(own(' '));
    out.add(showText(value, budget));
  });
  return out.build();
}

/** Formats one `printf` argument by one directive. For a list or map, the verb applies to each element. */
export function formatValue(value: GoValue, spec: Spec, budget: Budget): string {
  if (value instanceof NilText && spec.verb !== 'q') return value.text;
  if (unwrap(value) === null) return 'vT'.includes(spec.verb) ? pad('<nil>', spec) : `%!${spec.verb}(<nil>)`;
  if (spec.verb === 'T') return pad(truncate(typeName(value), spec), spec);
  // No template value is a pointer (`%p`) or an error (`%w`).
  if ('pw'.includes(spec.verb)) return formatBadVerb(value, spec, budget);

  const out = new TextBuilder();
  const [separator, close] = spec.goSyntax ? [', ', '}'] : [' ', ']'];
  const write = (element: GoValue, depth: number): void => {
    budget.spend();
    if (!isList(element) && !isMap(element)) {
      out.add(formatScalar(element, spec) ?? formatBadVerb(element, spec, budget));
      return;
    }
    checkDepth(depth);
    out.add(spec.goSyntax ? `${typeName(element)}{` : isList(element) ? '[' : 'map[');
    let first = true;
    for (const [key, item] of isList(element) ? element.entries() : sortedEntries(element)) {
      if (!first) out.add(separator);
      first = false;
      if (typeof key === 'string') {
        write(key, depth);
        out.add(':');
      }
      write(item, depth + 1);
    }
    out.add(close);
  };
  write(value, 1);
  return out.toString();
}

/** Returns undefined if the verb does not apply to the value's type. */
function formatScalar(wrapped: GoValue, spec: Spec): string | undefined {
  if (wrapped instanceof WrittenNumber) return formatWrittenNumber(wrapped, spec);
  if (wrapped instanceof GoObject && 'vsqxX'.includes(spec.verb)) return formatString(wrapped.text(), spec);
  const value = unwrap(wrapped);
  if (value instanceof GoObject) return undefined;
  if (typeof value === 'string') return formatString(value, spec);
  if (typeof value === 'bigint') return formatInteger(value, spec);
  if (typeof value === 'number') return formatFloat(value, spec);
  if (typeof value === 'boolean') return 'vt'.includes(spec.verb) ? pad(String(value), spec) : undefined;
  if (value instanceof Complex) {
    const real = formatFloat(value.real, spec);
    return real && `(${real}${formatFloat(value.imaginary, { ...spec, plus: true })}i)`;
  }
  return spec.goSyntax ? 'interface {}(nil)' : '<nil>';
}

/**
 * A number from a file has no declared type, so it accepts string verbs (which print its source text), float verbs and,
 * if it is whole, `%d`.
 */
function formatWrittenNumber({ value, text }: WrittenNumber, spec: Spec): string | undefined {
  const { verb, precision } = spec;
  if ('sq'.includes(verb) || (verb === 'v' && precision === undefined)) {
    return formatString(text, { ...spec, goSyntax: false });
  }
  if ('eEfFgG'.includes(verb)) return formatFloat(Number(value), spec);
  return formatScalar(verb === 'd' && Number.isInteger(value) ? BigInt(value) : value, spec);
}

/** Go's output for a verb that does not apply to the value, such as `%!d(string=abc)`. */
function formatBadVerb(value: GoValue, spec: Spec, budget: Budget): string {
  return `%!${spec.verb}(${typeName(value)}=${formatValue(value, { ...spec, verb: 'v' }, budget)})`;
}
