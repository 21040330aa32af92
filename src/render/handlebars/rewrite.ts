import { TemplateError } from '../../gotemplate/error.ts';
import { checkDepth } from '../../model/limits.ts';
import { didYouMean } from '../../model/suggest.ts';
import { templateFunctions } from '../functions.ts';

const BLOCK_HELPERS: readonly string[] = ['if', 'unless', 'each', 'with'];

/** The parts of Handlebars' syntax tree that are rewritten. */
export interface SyntaxNode {
  type: string;
  loc: hbs.AST.SourceLocation;
  path?: SyntaxNode;
  params?: SyntaxNode[];
  hash?: { pairs: { value: SyntaxNode }[] } | undefined;
  body?: SyntaxNode[];
  program?: SyntaxNode;
  inverse?: SyntaxNode;
  original?: unknown;
  value?: unknown;
}

export interface Rewriting {
  offsetOf(position: hbs.AST.Position): number;
  /** Stands before text of the file in the output, and gives its offset. */
  label(offset: number): string;
}

/**
 * Makes every step of a template go through a helper: `$print` for a mustache, `$call` for a function,
 * `$path` for a value that may be missing and `$step` at the start of each block.
 * The functions are no helpers themselves, so `{{title}}` is data and not a call.
 */
export function rewriteProgram(program: SyntaxNode | undefined, rewriting: Rewriting, depth: number = 0): void {
  if (!program?.body) return;
  checkDepth(depth);
  const { offsetOf, label } = rewriting;

  const expression = (node: SyntaxNode): SyntaxNode => {
    if (node.type === 'PathExpression')
      return helper('$path', node, [offsetOf(node.loc.start), String(node.original)], node);
    if (node.type === 'SubExpression') return call(node);
    return node.type === 'NumberLiteral'
      ? helper('$number', node, [offsetOf(node.loc.start), offsetOf(node.loc.end)])
      : node;
  };
  const call = (node: SyntaxNode): SyntaxNode => {
    const name = String(node.path?.original);
    const offset = offsetOf(node.loc.start);
    if (name === 'lookup') return { ...node, type: 'SubExpression', params: node.params?.map(plain) };
    if (!templateFunctions.has(name)) throw unknownHelper(name, templateFunctions.keys(), offset);
    if (node.hash) throw new TemplateError(`${name} takes no named arguments.`, offset);
    return helper('$call', node, [offset, name], ...(node.params ?? []).map(expression));
  };
  // Handlebars' own helpers need plain values, where a missing one is undefined.
  const plain = (node: SyntaxNode): SyntaxNode => helper('$plain', node, [], expression(node));

  const statements = program.body.map((node): SyntaxNode => {
    const offset = offsetOf(node.loc.start);
    const { path, params = [] } = node;
    if (node.type === 'ContentStatement') {
      const text = String(node.value);
      return { ...node, value: text && label(offset + String(node.original).indexOf(text)) + text };
    }
    if (node.type === 'MustacheStatement') {
      const value = params.length > 0 || node.hash ? call(node) : expression(asPath(path as SyntaxNode));
      return mustache(helper('$print', node, [offset, offsetOf(node.loc.end)], mustacheStart(node, offset), value));
    }
    if (node.type === 'BlockStatement' && params.length > 0 && !BLOCK_HELPERS.includes(String(path?.original))) {
      throw unknownHelper(String(path?.original), BLOCK_HELPERS, offset);
    }
    if (node.params && node.type !== 'DecoratorBlock') node.params = params.map(plain);
    for (const pair of node.hash?.pairs ?? []) pair.value = plain(pair.value);
    rewriteProgram(node.program, rewriting, depth + 1);
    rewriteProgram(node.inverse, rewriting, depth + 1);
    return node;
  });
  const start = statements[0];
  program.body = start ? [mustacheStep(start, offsetOf(start.loc.start), statements.length), ...statements] : [];
}

function unknownHelper(name: string, known: Iterable<string>, offset: number): TemplateError {
  return new TemplateError(`The helper "${name}" is not defined.${didYouMean(name, known)}`, offset);
}

/** Arguments are evaluated in order, so this one runs before the value of the mustache. */
function mustacheStart(node: SyntaxNode, offset: number): SyntaxNode {
  return helper('$step', node, [offset, 1]);
}

function mustacheStep(node: SyntaxNode, offset: number, steps: number): SyntaxNode {
  return mustache(helper('$step', node, [offset, steps]));
}

function mustache(call: SyntaxNode): SyntaxNode {
  return Object.assign(call, { type: 'MustacheStatement', escaped: false, strip: { open: false, close: false } });
}

/** In `{{"my key"}}` the literal is the name of a field. */
function asPath(node: SyntaxNode): SyntaxNode {
  return node.type === 'PathExpression' || node.type === 'SubExpression' ? node : pathNode(String(node.original), node);
}

function pathNode(name: string, { loc }: SyntaxNode): SyntaxNode {
  return Object.assign({ type: 'PathExpression', loc, original: name }, { data: false, depth: 0, parts: [name] });
}

function helper(
  name: string,
  at: SyntaxNode,
  constants: readonly (string | number)[],
  ...rest: SyntaxNode[]
): SyntaxNode {
  const { loc } = at;
  const literals = constants.map((value) => {
    return { type: typeof value === 'string' ? 'StringLiteral' : 'NumberLiteral', value, original: value, loc };
  });
  return { type: 'SubExpression', path: pathNode(name, at), params: [...literals, ...rest], loc };
}
