import { cited, quoted } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import type { Branch, Command, Fields, Operand, Pipeline, Statement } from './ast.ts';
import { callFunction, type Parameter, parameterAt, type TemplateFunction } from './call.ts';
import { TemplateError, withOffset } from './error.ts';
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

type Jump = 'break' | 'continue' | undefined;

interface Binding {
  readonly name: string;
  value: GoValue;
}

/** One run of one template, with its variables. */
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
        const scope = this.#variables.length;
        const jump = this.#branch(statement, dot);
        this.#variables.length = scope;
        return jump;
      }
    }
  }

  #branch(branch: Branch, dot: GoValue): Jump {
    const value = this.#pipeline(branch.pipeline, dot);
    if (branch.type === 'range') {
      const jump = this.#range(branch, value) ? undefined : this.run(branch.otherwise, dot);
      // In Go a range ends at a break in its else part too, and an outer one goes on.
      return jump === 'break' ? undefined : jump;
    }
    if (!isTrue(value)) return this.run(branch.otherwise, dot);
    return this.run(branch.body, branch.type === 'with' ? value : dot);
  }

  /** Returns whether there was anything to visit. */
  #range({ pipeline, body }: Branch, collection: GoValue): boolean {
    const scope = this.#variables.length;
    const [element, position] = pipeline.variables.map((name) => this.#binding(name, pipeline.offset)).reverse();
    let visited = false;
    for (const [key, item] of this.#rangeEntries(collection, pipeline)) {
      this.#host.budget.spend();
      visited = true;
      if (position) position.value = key;
      if (element) element.value = item;
      const jump = this.run(body, item);
      this.#variables.length = scope;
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

  #pipeline({ commands, variables, assigns, offset }: Pipeline, dot: GoValue): GoValue {
    let piped: GoValue | undefined;
    for (const command of commands) piped = this.#command(command, dot, piped);
    const value = piped ?? null;
    for (const name of variables) {
      if (assigns) this.#binding(name, offset).value = value;
      else this.#variables.push({ name, value });
    }
    return value;
  }

  #command({ head, args }: Command, dot: GoValue, piped: GoValue | undefined): GoValue {
    if (head.type === 'function') return this.#call(this.#function(head.name), head, args, dot, piped);
    if (head.type === 'fields') return this.#fields(head, args, dot, piped);
    if (args.length > 0 || piped !== undefined) throw takesNoArguments(head.offset);
    if (head.type === 'constant' && head.value === null) throw new TemplateError("nil can't stand alone.", head.offset);
    return this.#operand(head, dot);
  }

  #function(name: string): TemplateFunction {
    return this.#host.functions.get(name) as TemplateFunction;
  }

  /** The arguments go to the last name, which must then be a method. */
  #fields(fields: Fields, args: readonly Operand[], dot: GoValue, piped: GoValue | undefined): GoValue {
    const { names, written, offset } = fields;
    let value = this.#operand(fields.of, dot);
    for (const [index, name] of names.entries()) {
      const isLast = index === names.length - 1;
      if (value instanceof GoObject) {
        const method = methodOf(value, name, offset);
        value = this.#call(method, { name, offset }, isLast ? args : [], dot, isLast ? piped : undefined);
      } else if ((isLast || isNil(value)) && (args.length > 0 || piped !== undefined)) {
        throw takesNoArguments(offset);
      } else if (isNil(value)) {
        return new Missing(written, name);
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
    const given: GoValue[] = [];
    let isDecided = false;
    this.#host.budget.spend();
    for (const operand of args) {
      const value = this.#argument(operand, parameterAt(callee, given.length), dot);
      given.push(value);
      isDecided = (name === 'and' || name === 'or') && isTrue(value) === (name === 'or');
      if (isDecided) break;
    }
    if (piped !== undefined && !isDecided) given.push(piped);
    try {
      return callFunction(name, callee, this.#frame.call(given, piped !== undefined));
    } catch (error) {
      throw withOffset(error, offset);
    }
  }

  /** A number in the template takes the type of its parameter where it can. */
  #argument(operand: Operand, parameter: Parameter | undefined, dot: GoValue): GoValue {
    this.#host.budget.spendOnCopy(1);
    if (operand.type === 'constant') {
      const { value, written } = operand;
      if (parameter === 'int' && typeof value === 'number' && Number.isInteger(value)) return BigInt(value);
      if (parameter === 'item' && typeof value === 'number') return new FloatConstant(value, written);
      if (
        (parameter === 'string' || parameter === 'text') &&
        (typeof value === 'number' || typeof value === 'bigint')
      ) {
        if (written.startsWith("'")) throw new TemplateError('Write a string in "double quotes".', operand.offset);
        return new WrittenNumber(value, written);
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
      throw new TemplateError(`The variable ${cited(name)} is not defined here. Declare it with :=.`, offset);
    return binding;
  }
}

function readField(value: GoValue, name: string, { names, written, offset }: Fields): GoValue {
  if (!isMap(value)) {
    const hint =
      name === names[0] && written.startsWith('.') ? ` Inside range and with, try ${cited(`$${written}`)}.` : '';
    throw new TemplateError(`${cited(written)}: ${describeType(value)} has no field ${quoted(name)}.${hint}`, offset);
  }
  const field = value.get(name);
  if (field === undefined && value instanceof MapView && value.structName) {
    throw new TemplateError(
      `${value.structName} has no field ${quoted(name)}.${didYouMean(name, value.keys())}`,
      offset,
    );
  }
  return field === undefined ? new Missing(written, name, value) : field;
}

function methodOf(object: GoObject, name: string, offset: number): TemplateFunction {
  const members = object.members();
  if (Object.hasOwn(members, name)) return members[name] as TemplateFunction;
  const hint = didYouMean(name, Object.keys(members));
  throw new TemplateError(`${object.typeName} has no field or method ${quoted(name)}.${hint}`, offset);
}

function takesNoArguments(offset: number): TemplateError {
  return new TemplateError('This is not a function, so it takes no arguments. A function comes first.', offset);
}
