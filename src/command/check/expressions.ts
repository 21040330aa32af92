import { data, Evaluator, type Expr, Lexer, Parser } from '@actions/expressions';
import {
  Binary,
  ContextAccess,
  FunctionCall,
  Grouping,
  IndexAccess,
  Literal,
  Logical,
  Unary,
} from '@actions/expressions/ast';

const CONTEXTS = 'github env vars job jobs steps runner secrets strategy matrix needs inputs'.split(' ');
const RUNNER_FUNCTIONS = 'always success failure cancelled hashFiles'
  .split(' ')
  .map((name) => ({ name, minArgs: 0, maxArgs: 255 }));
/** As for the runner, an expression ends at the first `}}` outside a string. */
const EXPRESSION = /\$\{\{((?:'[^']*'|[^'])*?)\}\}/g;

/** The names along an access such as `a.b['c']`, as far as they aren't computed. */
export type Access = readonly string[];

/** The values that are known before a run. `matrix` is known whole or not at all, and the others by the key. */
export interface Contexts {
  readonly matrix?: unknown;
  readonly github: Readonly<Record<string, string | undefined>>;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export function hasExpression(text: string): boolean {
  return text.includes('${{');
}

export function expressionsIn(text: string): string[] {
  return Array.from(text.matchAll(EXPRESSION), (match) => match[1] as string);
}

/** Throws where the expression doesn't parse. */
export function accessesIn(body: string): Access[] {
  return accessesBelow(parse(body));
}

function parse(body: string): Expr {
  return new Parser(new Lexer(body).lex().tokens, CONTEXTS, RUNNER_FUNCTIONS).parse();
}

function accessOf(expression: Expr): Access | undefined {
  if (expression instanceof ContextAccess) return [expression.name.lexeme];
  if (expression instanceof Grouping) return accessOf(expression.group);
  if (!(expression instanceof IndexAccess && expression.index instanceof Literal)) return undefined;
  const owner = accessOf(expression.expr);
  return owner && [...owner, expression.index.literal.coerceString()];
}

function accessesBelow(expression: Expr | undefined): Access[] {
  const access = expression && accessOf(expression);
  if (access) return [access];
  if (expression instanceof IndexAccess) return [expression.expr, expression.index].flatMap(accessesBelow);
  if (expression instanceof FunctionCall || expression instanceof Logical)
    return expression.args.flatMap(accessesBelow);
  if (expression instanceof Binary) return [expression.left, expression.right].flatMap(accessesBelow);
  if (expression instanceof Unary) return accessesBelow(expression.expr);
  return expression instanceof Grouping ? accessesBelow(expression.group) : [];
}

/** Undefined where only a run can tell. */
function evaluate(tree: Expr, contexts: Contexts): data.ExpressionData | undefined {
  const isKnown = ([context = '', key = '']: Access): boolean => {
    if (context.toLowerCase() === 'matrix') return contexts.matrix !== undefined;
    if (context.toLowerCase() === 'github') return typeof contexts.github[key.toLowerCase()] === 'string';
    return context.toLowerCase() === 'env' && typeof contexts.env?.[key] === 'string';
  };
  if (!accessesBelow(tree).every(isKnown)) return undefined;
  return attempt(() => new Evaluator(tree, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate());
}

/** The package throws for an expression that doesn't parse, and for a function that only the runner has. */
function attempt<T>(act: () => T): T | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

/** The text with its expressions filled in, or undefined where only a run can tell. */
export function filledIn(text: string, contexts: Contexts): string | undefined {
  const values = expressionsIn(text).map((body) => attempt(() => evaluate(parse(body), contexts))?.coerceString());
  return values.includes(undefined) ? undefined : text.replace(EXPRESSION, () => values.shift() as string);
}

/** Whether an `if:` can be true. One false part of an `&&` settles that, whatever the others need. */
export function mayHold(condition: string, contexts: Contexts): boolean {
  const mayBeTrue = (tree: Expr): boolean => {
    if (tree instanceof Grouping) return mayBeTrue(tree.group);
    if (tree instanceof Logical) return tree.args[tree.operator.lexeme === '&&' ? 'every' : 'some'](mayBeTrue);
    const value = evaluate(tree, contexts);
    return !value?.primitive || (value instanceof data.StringData ? value.value !== '' : Boolean(value.number()));
  };
  const body = /^\s*\$\{\{(.*)\}\}\s*$/s.exec(condition)?.[1] ?? condition;
  return attempt(() => mayBeTrue(parse(body))) ?? true;
}
