import { type Expr, Lexer, Parser } from '@actions/expressions';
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
import type { Place } from '../../model/place.ts';
import { messageOf, type Warn } from '../../model/problems.ts';
import { childrenOf, type Scalar, type Value } from '../../model/value.ts';

const CONTEXTS = 'github env vars job jobs steps runner secrets strategy matrix needs inputs'.split(' ');
const RUNNER_FUNCTIONS = 'always success failure cancelled hashFiles'
  .split(' ')
  .map((name) => ({ name, minArgs: 0, maxArgs: 255 }));

/** One `CONTEXT.OWNER.outputs.NAME` in an expression. */
export interface OutputRead {
  /** In lower case, like `owner`, since expressions ignore case. */
  readonly context: string;
  readonly owner: string;
  readonly name: string;
  readonly place: Place;
}

/** The outputs that are read anywhere below a node. */
export function findReads(node: Value, warn: Warn, key: string = ''): OutputRead[] {
  if (node.kind !== 'string') return [...childrenOf(node)].flatMap(([name, child]) => findReads(child, warn, name));
  const locate = locator(node);
  const bodies = key === 'if' && !node.text.includes('${{') ? [node.text] : expressionsIn(node.text);
  return bodies.flatMap((body) => {
    try {
      const tree = new Parser(new Lexer(body).lex().tokens, CONTEXTS, RUNNER_FUNCTIONS).parse();
      return readsIn(tree).map(([context = '', owner = '', , name = '']) => {
        return { context: context.toLowerCase(), owner: owner.toLowerCase(), name, place: locate(name) };
      });
    } catch (error) {
      warn({ code: 'syntax', message: `Skipped an expression that doesn't parse: ${messageOf(error)}.`, place: node });
      return [];
    }
  });
}

/** As for the runner, an expression ends at the first `}}` outside a string. */
function expressionsIn(text: string): string[] {
  return Array.from(text.matchAll(/\$\{\{((?:'[^']*'|[^'])*?)\}\}/g), (match) => match[1] as string);
}

/** The names along an access such as `a.b['c']`, with undefined for each that is computed. */
function pathOf(expression: Expr): (string | undefined)[] {
  if (expression instanceof ContextAccess) return [expression.name.lexeme];
  if (expression instanceof Grouping) return pathOf(expression.group);
  if (!(expression instanceof IndexAccess)) return [undefined];
  const { expr, index } = expression;
  return [...pathOf(expr), index instanceof Literal ? index.literal.coerceString() : undefined];
}

function readsIn(expression: Expr | undefined): (string | undefined)[][] {
  if (expression instanceof IndexAccess) {
    const path = pathOf(expression);
    const isRead = path.length === 4 && !path.includes(undefined) && path[2]?.toLowerCase() === 'outputs';
    return isRead ? [path] : [expression.expr, expression.index].flatMap(readsIn);
  }
  if (expression instanceof FunctionCall || expression instanceof Logical) return expression.args.flatMap(readsIn);
  if (expression instanceof Binary) return [expression.left, expression.right].flatMap(readsIn);
  if (expression instanceof Unary) return readsIn(expression.expr);
  return expression instanceof Grouping ? readsIn(expression.group) : [];
}

/** Finds the names of a value's reads in the file, in order, since a value over several lines has only one place. */
function locator({ source, offset }: Scalar): (name: string) => Place {
  const access = /outputs['\s\]]*[.[][\s']*/gi;
  const text = source.text ?? '';
  let from = offset;
  return (name) => {
    access.lastIndex = from;
    while (access.test(text)) {
      const at = access.lastIndex;
      if (!text.startsWith(name, at) || /[\w-]/.test(text[at + name.length] ?? '')) continue;
      from = at;
      return { source, offset: at };
    }
    return { source, offset };
  };
}
