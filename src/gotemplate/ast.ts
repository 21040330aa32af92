import type { Source } from '../model/place.ts';
import type { Text as Characters } from './taint.ts';
import type { Complex } from './values.ts';

interface Located {
  readonly offset: number;
}

export interface Constant extends Located {
  readonly type: 'constant';
  readonly value: null | boolean | Characters | bigint | number | Complex;
  readonly written: string;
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

/** `.a.b`, `$x.a` or `(pipeline).a`. */
export interface Fields extends Located {
  readonly type: 'fields';
  readonly of: Operand;
  readonly names: readonly string[];
  readonly written: string;
}

export interface Pipeline extends Located {
  readonly type: 'pipeline';
  readonly variables: readonly string[];
  /** `=` and not `:=`. */
  readonly assigns: boolean;
  readonly commands: readonly Command[];
}

export type Operand = Constant | Dot | Variable | FunctionName | Fields | Pipeline;

export interface Command {
  readonly head: Operand;
  readonly args: readonly Operand[];
}

export interface Text extends Located {
  readonly type: 'text';
  readonly text: string;
}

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
  readonly otherwise: readonly Statement[];
}

export interface Jump extends Located {
  readonly type: 'break' | 'continue';
}

export interface Invocation extends Located {
  readonly type: 'template';
  readonly name: string;
  readonly pipeline: Pipeline | undefined;
}

export type Statement = Text | Action | Branch | Jump | Invocation;

/** A named template, and the text that its offsets count in. */
export interface Definition {
  readonly body: readonly Statement[];
  readonly source: Source;
}

export interface Template {
  readonly body: readonly Statement[];
  readonly definitions: ReadonlyMap<string, readonly Statement[]>;
}
