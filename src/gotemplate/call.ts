import type { Clock } from '../model/clock.ts';
import type { Budget } from './budget.ts';
import { rejoinBytes } from './bytes.ts';
import { TemplateError } from './error.ts';
import { countRuns, TaintedText, type Text, transformText } from './taint.ts';
import {
  describeType,
  type GoMap,
  type GoValue,
  isList,
  isMap,
  isNil,
  isNumber,
  type Missing,
  NilText,
  unwrap,
  WrittenNumber,
} from './values.ts';

/**
 * What each kind of parameter hands to a function. `shown` is any value that will be turned into text, `item` one that
 * is compared with the items of a list, and `text` a string that keeps the kinds of its characters.
 */
interface ParameterTypes {
  any: GoValue;
  shown: GoValue;
  item: GoValue;
  string: string;
  text: Text;
  int: number;
  bool: boolean;
  list: readonly GoValue[];
  map: GoMap;
}
export type Parameter = keyof ParameterTypes;
type Arguments<P extends readonly Parameter[]> = { -readonly [I in keyof P]: ParameterTypes[P[I]] };

/** Runs a template for its text. */
export interface TemplateCalls {
  include(name: string, data: GoValue): Text;
  evaluate(text: string, data: GoValue): Text;
}

export interface CallContext {
  readonly budget: Budget;
  readonly clock: Clock;
  /** The text for a nil that is used as text. Without it Go's rules hold: `<nil>`, `<no value>` or an error. */
  readonly textOfNil?: (value: null | Missing) => string;
  /** Warns at the current action, where the host has warnings. */
  readonly warn?: (message: string) => void;
  /** Reads `.Env`, where the host has one. */
  readonly variable?: (name: string) => string | undefined;
}

export interface Call extends CallContext {
  readonly templates: TemplateCalls;
  /** The arguments before conversion, a piped one last. */
  readonly given: readonly GoValue[];
  readonly piped: boolean;
}

export interface TemplateFunction {
  readonly parameters: readonly Parameter[];
  /** The kind of any further arguments. */
  readonly rest?: Parameter;
  readonly run: (args: never, call: Call) => GoValue;
}

export type FunctionTable = Readonly<Record<string, TemplateFunction>>;

/** The functions that a template may call. A table may load some of them only when they are asked for. */
export type Functions = Pick<ReadonlyMap<string, TemplateFunction>, 'has' | 'get' | 'keys'>;

export function fixed<const P extends readonly Parameter[]>(
  parameters: P,
  run: (args: Arguments<P>, call: Call) => GoValue,
): TemplateFunction {
  return { parameters, run };
}

export function variadic<const P extends readonly Parameter[], R extends Parameter>(
  parameters: P,
  rest: R,
  run: (args: [...Arguments<P>, ...ParameterTypes[R][]], call: Call) => GoValue,
): TemplateFunction {
  return { parameters, rest, run };
}

export function parameterAt({ parameters, rest }: TemplateFunction, index: number): Parameter | undefined {
  return parameters[index] ?? rest;
}

/** Checks and converts the arguments, and runs the function. */
export function callFunction(name: string, callee: TemplateFunction, call: Call): GoValue {
  const { given, budget } = call;
  try {
    const wanted = callee.parameters.length;
    if (callee.rest ? given.length < wanted : given.length !== wanted) {
      const count = `${callee.rest ? 'at least ' : ''}${wanted} argument${wanted === 1 ? '' : 's'}`;
      throw new TemplateError(`it takes ${count}, but got ${given.length}.`);
    }
    const args = given.map((value, index) => convert(parameterAt(callee, index) as Parameter, value, call));
    const result = callee.run(args as never, call);
    const text = result instanceof TaintedText ? result.text : result;
    if (typeof text !== 'string') return result;
    if (!given.includes(result)) budget.spendOnText(text.length);
    return text.isWellFormed() ? result : transformText(result as Text, rejoinBytes);
  } catch (error) {
    // An error that has its place comes from a template that the function has run.
    if (error instanceof TemplateError && error.offset === undefined) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

export function convert<P extends Parameter>(kind: P, value: GoValue, context: CallContext): ParameterTypes[P] {
  const converted = tryConvert(kind, value, context);
  if (converted !== undefined) return converted as ParameterTypes[P];
  const hint = kind === 'int' && !isNil(value) ? ' Check the order of the arguments, or convert with int.' : '';
  throw new TemplateError(
    `expected ${kind === 'int' ? 'an' : 'a'} ${kind === 'text' ? 'string' : kind}, but got ${describeType(value)}.${hint}`,
  );
}

function tryConvert(kind: Parameter, wrapped: GoValue, { budget, textOfNil }: CallContext): GoValue | undefined {
  const value = unwrap(wrapped);
  switch (kind) {
    case 'any':
    case 'item':
      return wrapped;
    case 'shown':
      return textOfNil && isNil(wrapped) ? new NilText(textOfNil(wrapped)) : wrapped;
    case 'string':
    case 'text':
      if (isNil(wrapped)) return textOfNil?.(wrapped);
      if (wrapped instanceof WrittenNumber) return wrapped.text;
      if (typeof value !== 'string') return isNumber(value) ? String(value) : undefined;
      budget.spendOnText(value.length);
      if (kind === 'string' || !(wrapped instanceof TaintedText)) return value;
      budget.spend(countRuns(wrapped) / 2);
      return wrapped;
    case 'int':
      return typeof value === 'bigint' ? Number(value) : undefined;
    case 'bool':
      return typeof value === 'boolean' ? value : undefined;
    case 'list':
      return isList(value) ? value : undefined;
    case 'map':
      if (value === null) return new Map();
      return isMap(value) ? value : undefined;
  }
}
