import { cited, quoted } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import type { Branch, Command, FieldChain, Operand, Pipeline, Statement } from './ast.ts';
import { callFunction, type Parameter, parameterAt, type TemplateFunction } from './call.ts';
import { TemplateError, undefinedNameError, withOffset } from './error.ts';
import type { Frame, Host } from './frame.ts';
import {
  describeType,
  FloatConstant,
  GoObject,
  type GoValue,
  isList,
  isMap,
  isNil,
  isTrue,
  MapView,
  Missing,
  sortedEntries,
  unwrap,
  WrittenNumber,
} from './values.ts';

/** A `break` or `continue` on its way out to the enclosing `range`. Undefined means normal completion. */
type Jump = 'break' | 'continue' | undefined;

interface Binding {
  readonly name: string;
  value: GoValue;
}

/** A tree-walking interpreter for one call of one template. It holds the stack of that call's variables. */
export class Evaluator {
  readonly #frame: Frame;
  readonly #host: Host;
  readonly #variables: Binding[];

  constructor(frame: Frame, root: GoValue) {
    this.#frame = frame;
    this.#host = frame.host;
    this.#variables = [{ name: '$', value: root }];
  }

  run(statements: readonly Statement[], dot: GoValue): Jump {
    for (const statement of statements) {
      try {
        const jump = this.#statement(statement, dot);
        if (jump) return jump;
      } catch (error) {
        throw withOffset(error, statement.offset);
      }
    }
    return undefined;
  }

  #statement(statement: Statement, dot: GoValue): Jump {
    this.#host.budget.spend();
    this.#frame.enter(statement.offset);
    switch (statement.type) {
      case 'text':
        this.#frame.text(statement);
        return undefined;
      case 'action': {
        const value = this.#pipeline(statement.pipeline, dot);
        if (statement.pipeline.variables.length === 0) this.#frame.print(value, statement);
        return undefined;
      }
      case 'template':
        this.#frame.invoke(statement.name, statement.pipeline ? this.#pipeline(statement.pipeline, dot) : null);
        return undefined;
      case 'break':
      case 'continue':
        return statement.type;
      default: {
        const outerVariableCount = this.#variables.length;
        const jump = this.#branch(statement, dot);
        this.#variables.length = outerVariableCount;
        return jump;
      }
    }
  }

  #branch(branch: Branch, dot: GoValue): Jump {
    const value = this.#pipeline(branch.pipeline, dot);
    if (branch.type === 'range') {
      const jump = this.#range(branch, value) ? undefined : this.run(branch.elseBody, dot);
      // As in Go, a `break` in the `else` part of a range ends only that range, and an enclosing range continues.
      return jump === 'break' ? undefined : jump;
    }
    if (!isTrue(value)) return this.run(branch.elseBody, dot);
    return this.run(branch.body, branch.type === 'with' ? value : dot);
  }

  /** Runs the body for each element, and returns whether there was at least one. */
  #range({ pipeline, body }: Branch, collection: GoValue): boolean {
    const outerVariableCount = this.#variables.length;
    const [elementVariable, keyVariable] = pipeline.variables
      .map((name) => this.#binding(name, pipeline.offset))
      .reverse();
    let visited = false;
    for (const [key, item] of this.#rangeEntries(collection, pipeline)) {
      this.#host.budget.spend();
      visited = true;
      if (keyVariable) keyVariable.value = key;
      if (elementVariable) elementVariable.value = item;
      const jump = this.run(body, item);
      this.#variables.length = outerVariableCount;
      if (jump === 'break') break;
    }
    return visited;
  }

  *#rangeEntries(collection: GoValue, { variables, offset }: Pipeline): Generator<readonly [GoValue, GoValue]> {
    const value = unwrap(collection);
    if (isList(value)) {
      for (const [index, item] of value.entries()) yield [BigInt(index), item];
    } else if (isMap(value)) {
      this.#host.budget.spend(value.size);
      yield* sortedEntries(value);
    } else if (typeof value === 'bigint') {
      if (variables.length > 1) throw new TemplateError('A range over an int takes one variable.', offset);
      for (let index = 0n; index < value; index++) yield [index, index];
    } else if (value !== null) {
      const hint = typeof value === 'string' ? ' Make a list of it with splitList or fromJson.' : '';
      throw new TemplateError(`range can't visit ${describeType(value)}.${hint}`, offset);
    }
  }

  #pipeline({ commands, variables, isAssignment, offset }: Pipeline, dot: GoValue): GoValue {
    let piped: GoValue | undefined;
    for (const command of commands) piped = this.#command(command, dot, piped);
    const value = piped ?? null;
    for (const name of variables) {
      if (isAssignment) this.#binding(name, offset).value = value;
      else this.#variables.push({ name, value });
    }
    return value;
  }

  /** `piped` is the result of the previous command in the pipeline, or undefined for the first command. */
  #command({ head, args }: Command, dot: GoValue, piped: GoValue | undefined): GoValue {
    if (head.type === 'function') return this.#call(this.#function(head.name), head, args, dot, piped);
    if (head.type === 'fields') return this.#fields(head, args, dot, piped);
    if (args.length > 0 || piped !== undefined) throw notAFunctionError(head.offset);
    if (head.type === 'constant' && head.value === null) throw new TemplateError("nil can't stand alone.", head.offset);
    return this.#operand(head, dot);
  }

  #function(name: string): TemplateFunction {
    return this.#host.functions.get(name) as TemplateFunction;
  }

  /** Evaluates a chain such as `.a.b.Format "x"`. Any arguments go to the last name, which must then be a method. */
  #fields(fields: FieldChain, args: readonly Operand[], dot: GoValue, piped: GoValue | undefined): GoValue {
    const { names, sourceText, offset } = fields;
    let value = this.#operand(fields.receiver, dot);
    for (const [index, name] of names.entries()) {
      const isLast = index === names.length - 1;
      if (value instanceof GoObject) {
        const method = methodOf(value, name, offset);
        value = this.#call(method, { name, offset }, isLast ? args : [], dot, isLast ? piped : undefined);
      } else if ((isLast || isNil(value)) && (args.length > 0 || piped !== undefined)) {
        throw notAFunctionError(offset);
      } else if (isNil(value)) {
        return new Missing(sourceText, name);
      } else {
        value = readField(value, name, fields);
      }
    }
    return value;
  }

  #call(
    callee: TemplateFunction,
    { name, offset }: { name: string; offset: number },
    args: readonly Operand[],
    dot: GoValue,
    piped: GoValue | undefined,
  ): GoValue {
    const rawArgs: GoValue[] = [];
    let isShortCircuited = false;
    this.#host.budget.spend();
    for (const operand of args) {
      const value = this.#argument(operand, parameterAt(callee, rawArgs.length), dot);
      rawArgs.push(value);
      // `and` stops evaluating its arguments at the first false one, and `or` at the first true one.
      isShortCircuited = (name === 'and' || name === 'or') && isTrue(value) === (name === 'or');
      if (isShortCircuited) break;
    }
    if (piped !== undefined && !isShortCircuited) rawArgs.push(piped);
    try {
      return callFunction(name, callee, this.#frame.call(rawArgs, piped !== undefined));
    } catch (error) {
      throw withOffset(error, offset);
    }
  }

  /**
   * Evaluates an argument. Like an untyped constant in Go, a number literal adapts to its parameter: `2.0` becomes an
   * int where one is expected. Where a string is expected, or a list item, `3.10` keeps its spelling.
   */
  #argument(operand: Operand, parameter: Parameter | undefined, dot: GoValue): GoValue {
    this.#host.budget.spendOnCopy(1);
    if (operand.type === 'constant') {
      const { value, sourceText } = operand;
      if (parameter === 'int' && typeof value === 'number' && Number.isInteger(value)) return BigInt(value);
      if (parameter === 'item' && typeof value === 'number') return new FloatConstant(value, sourceText);
      if (
        (parameter === 'string' || parameter === 'text') &&
        (typeof value === 'number' || typeof value === 'bigint')
      ) {
        if (sourceText.startsWith("'")) throw new TemplateError('Write a string in "double quotes".', operand.offset);
        return new WrittenNumber(value, sourceText);
      }
    }
    return this.#operand(operand, dot);
  }

  #operand(operand: Operand, dot: GoValue): GoValue {
    switch (operand.type) {
      case 'constant':
        return operand.value;
      case 'dot':
        return dot;
      case 'variable':
        return this.#binding(operand.name, operand.offset).value;
      case 'function':
        return this.#call(this.#function(operand.name), operand, [], dot, undefined);
      case 'pipeline':
        return this.#pipeline(operand, dot);
      case 'fields':
        return this.#fields(operand, [], dot, undefined);
    }
  }

  #binding(name: string, offset: number): Binding {
    this.#host.budget.spendOnCopy(this.#variables.length);
    const binding = this.#variables.findLast((candidate) => candidate.name === name);
    if (!binding)
      throw undefinedNameError(`The variable ${cited(name)} is not defined here. Declare it with :=.`, offset);
    return binding;
  }
}

function readField(value: GoValue, name: string, { names, sourceText, offset }: FieldChain): GoValue {
  if (!isMap(value)) {
    const hint =
      name === names[0] && sourceText.startsWith('.') ? ` Inside range and with, try ${cited(`$${sourceText}`)}.` : '';
    throw new TemplateError(
      `${cited(sourceText)}: ${describeType(value)} has no field ${quoted(name)}.${hint}`,
      offset,
    );
  }
  const field = value.get(name);
  if (field === undefined && value instanceof MapView && value.structName) {
    throw undefinedNameError(
      `${value.structName} has no field ${quoted(name)}.${didYouMean(name, value.keys())}`,
      offset,
    );
  }
  return field === undefined ? new Missing(sourceText, name, value) : field;
}

function methodOf(object: GoObject, name: string, offset: number): TemplateFunction {
  const members = object.members();
  if (Object.hasOwn(members, name)) return members[name] as TemplateFunction;
  const hint = didYouMean(name, Object.keys(members));
  throw new TemplateError(`${object.typeName} has no field or method ${quoted(name)}.${hint}`, offset);
}

function notAFunctionError(offset: number): TemplateError {
  return new TemplateError('This is not a function, so it takes no arguments. A function comes first.', offset);
}
