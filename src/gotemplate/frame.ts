// Templates that run other templates: `template`, `include` and `tpl`.
import { limitError, MAX_CALL_DEPTH } from '../model/limits.ts';
import { Source } from '../model/place.ts';
import { quoted } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import type { Action, Definition, Statement, Template, Text as TextNode } from './ast.ts';
import type { Budget } from './budget.ts';
import type { Call, CallContext, Functions, TemplateCalls } from './call.ts';
import { TemplateError } from './error.ts';
import { Evaluator } from './evaluator.ts';
import { Origin, own, stringOf, TaintedText, TaintedTextBuilder, type Text } from './taint.ts';
import type { GoValue } from './values.ts';

/** What the templates of one rendering share. */
export interface Host extends CallContext {
  readonly functions: Functions;
  /** The named templates. Those of the template that is run are added. */
  readonly definitions: Map<string, Definition>;
  parse(text: string): Template;
  /** Called before each statement of a file, with its place. */
  enter?(offset: number, source: Source): void;
  /** Runs a template in the middle of an action, which then goes on. */
  withSavedPosition?<Result>(run: () => Result): Result;
  /** The text that an action prints. `written` spells the action. */
  show(value: GoValue, written: () => string): Text;
}

/** Receives the output in order, with the template's text apart from what actions print. */
export interface Sink {
  text(node: TextNode, source: Source): void;
  print(text: Text, offset: number, source: Source): void;
}

interface Scope {
  readonly source: Source;
  /** The source is a text that `tpl` was given, and no file. */
  readonly isText: boolean;
  readonly sink: Sink;
  /** What such texts have defined, which hides the host's templates. */
  readonly local: ReadonlyMap<string, Definition>;
  readonly depth: number;
}

const NO_DEFINITIONS: Scope['local'] = new Map();

export function execute(template: Template, source: Source, data: GoValue, host: Host, sink: Sink): void {
  for (const [name, body] of template.definitions) host.definitions.set(name, { body, source });
  new Frame(host, { source, isText: false, sink, local: NO_DEFINITIONS, depth: 0 }).run(template.body, data);
}

/** For a caller that is no Go template itself, and so prints nothing through it. */
export function outermostFrame(host: Host, source: Source): Pick<Frame, 'call'> {
  return new Frame(host, { source, isText: false, sink: new Capture(host.budget), local: NO_DEFINITIONS, depth: 0 });
}

/** Where one running template comes from and where its output goes. */
export class Frame implements TemplateCalls {
  readonly host: Host;
  readonly #scope: Scope;

  constructor(host: Host, scope: Scope) {
    if (scope.depth > MAX_CALL_DEPTH) throw limitError('calls');
    this.host = host;
    this.#scope = scope;
  }

  run(body: readonly Statement[], data: GoValue): void {
    try {
      new Evaluator(this, data).run(body, data);
    } catch (error) {
      if (error instanceof TemplateError) error.source ??= this.#scope.source;
      throw error;
    }
  }

  enter(offset: number): void {
    if (!this.#scope.isText) this.host.enter?.(offset, this.#scope.source);
  }

  text(node: TextNode): void {
    this.#scope.sink.text(node, this.#scope.source);
  }

  print(value: GoValue, { offset, end }: Action): void {
    const { sink, source } = this.#scope;
    const text = this.host.show(value, () => source.text?.slice(offset, end) ?? '');
    sink.print(text, offset, source);
  }

  call(given: readonly GoValue[], piped: boolean): Call {
    const { budget, clock, textOfNil, warn, variable } = this.host;
    return { budget, clock, textOfNil, warn, variable, templates: this, given, piped };
  }

  invoke(name: string, data: GoValue, sink: Sink = this.#scope.sink): void {
    const { local, depth } = this.#scope;
    const definition = local.get(name) ?? this.host.definitions.get(name);
    if (!definition) {
      const hint = didYouMean(name, [...local.keys(), ...this.host.definitions.keys()]);
      throw new TemplateError(`The template ${quoted(name)} is not defined.${hint}`);
    }
    const { body, source } = definition;
    new Frame(this.host, { source, isText: local.has(name), sink, local, depth: depth + 1 }).run(body, data);
  }

  include(name: string, data: GoValue): Text {
    return this.#captured((sink) => this.invoke(name, data, sink));
  }

  evaluate(text: string, data: GoValue): Text {
    const source = new Source('tpl', text);
    this.host.budget.spend(10 + text.length / 2);
    try {
      const { body, definitions } = this.host.parse(text);
      const defined = Array.from(definitions, ([name, body]) => [name, { body, source }] as const);
      const local = defined.length > 0 ? new Map([...this.#scope.local, ...defined]) : this.#scope.local;
      if (defined.length > 0) this.host.budget.spend(local.size);
      const depth = this.#scope.depth + 1;
      return this.#captured((sink) =>
        new Frame(this.host, { source, isText: true, sink, local, depth }).run(body, data),
      );
    } catch (error) {
      throw error instanceof TemplateError && (error.source ?? source) === source ? atCallOfTpl(error, source) : error;
    }
  }

  #captured(run: (sink: Sink) => void): Text {
    const capture = new Capture(this.host.budget);
    if (this.host.withSavedPosition) this.host.withSavedPosition(() => run(capture));
    else run(capture);
    return capture.out.build();
  }
}

/** Gathers the output of a template as one text. */
class Capture implements Sink {
  readonly out: TaintedTextBuilder = new TaintedTextBuilder();
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  text({ text }: TextNode): void {
    this.#budget.spendOnText(text.length);
    this.out.add(own(text));
  }

  print(text: Text): void {
    this.#budget.spendOnText(stringOf(text).length);
    const kinds =
      typeof text === 'string'
        ? Origin.includedData.repeat(text.length)
        : text.origins.replace(/[dp]/g, Origin.includedData);
    this.out.add(new TaintedText(stringOf(text), kinds));
  }
}

/** The text has no place in any file, so its error belongs to the call. */
function atCallOfTpl({ message, offset, code }: TemplateError, source: Source): TemplateError {
  if (code === 'limit' || offset === undefined)
    return new TemplateError(message.replace(/^tpl: /, ''), undefined, code);
  const { line, column } = source.position(offset);
  return new TemplateError(`in its text, at line ${line}, column ${column}: ${message}`, undefined, code);
}
