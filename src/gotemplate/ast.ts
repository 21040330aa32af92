// The syntax tree of a Go template. The terms (action, pipeline, command, dot) are those of Go's `text/template`.
import type { Source } from '../model/place.ts';
import type { Text as StringValue } from './taint.ts';
import type { Complex } from './values.ts';

interface Located {
  readonly offset: number;
}

export interface Constant extends Located {
  readonly type: 'constant';
  readonly value: null | boolean | StringValue | bigint | number | Complex;
  /** The literal as the template spells it, such as `0x1F`. */
  readonly sourceText: string;
}

export interface Dot extends Located {
  readonly type: 'dot';
}

export interface Variable extends Located {
  readonly type: 'variable';
  readonly name: string;
}

export interface FunctionName extends Located {
  readonly type: 'function';
  readonly name: string;
}

/** A chain of field or method names on a receiver: `.a.b`, `$x.a` or `(pipeline).a`. */
export interface FieldChain extends Located {
  readonly type: 'fields';
  readonly receiver: Operand;
  readonly names: readonly string[];
  readonly sourceText: string;
}

/** Commands joined by `|`, after an optional declaration: `$x := .a | f 1`. */
export interface Pipeline extends Located {
  readonly type: 'pipeline';
  readonly variables: readonly string[];
  /** True for `$x = ...`, which assigns to an existing variable, and false for `$x := ...`, which declares one. */
  readonly isAssignment: boolean;
  readonly commands: readonly Command[];
}

export type Operand = Constant | Dot | Variable | FunctionName | FieldChain | Pipeline;

/** One stage of a pipeline. In `f 1 2`, the head is `f`. */
export interface Command {
  readonly head: Operand;
  readonly args: readonly Operand[];
}

/** Literal text between actions. */
export interface Text extends Located {
  readonly type: 'text';
  readonly text: string;
}

/** `{{ pipeline }}`, which prints the pipeline's value unless it declares or assigns a variable. */
export interface Action extends Located {
  readonly type: 'action';
  readonly pipeline: Pipeline;
  /** The offset after its closing braces. */
  readonly end: number;
}

export interface Branch extends Located {
  readonly type: 'if' | 'with' | 'range';
  readonly pipeline: Pipeline;
  readonly body: readonly Statement[];
  readonly elseBody: readonly Statement[];
}

export interface Jump extends Located {
  readonly type: 'break' | 'continue';
}

/** `{{ template "name" pipeline }}`, or the call that a `block` makes. */
export interface Invocation extends Located {
  readonly type: 'template';
  readonly name: string;
  readonly pipeline: Pipeline | undefined;
}

export type Statement = Text | Action | Branch | Jump | Invocation;

/** The body of a named template, and the source that its offsets refer to. */
export interface Definition {
  readonly body: readonly Statement[];
  readonly source: Source;
}

export interface Template {
  readonly body: readonly Statement[];
  readonly definitions: ReadonlyMap<string, readonly Statement[]>;
}
