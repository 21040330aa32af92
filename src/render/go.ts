import type { Action } from '../gotemplate/ast.ts';
import { TemplateError } from '../gotemplate/error.ts';
import { execute } from '../gotemplate/evaluator.ts';
import { KEYWORDS, parseTemplate } from '../gotemplate/parser.ts';
import type { GoValue } from '../gotemplate/values.ts';
import type { Source } from '../model/place.ts';
import { templateFunctions } from './functions.ts';
import { inSource, Output } from './output.ts';
import { literal, type OwnBreaks, type Rendered } from './pieces.ts';
import type { Reporter } from './reporter.ts';
import { workflowExpressionAt } from './workflow-expression.ts';

/** Renders `text`, which is the source or stands at the same offsets. */
export function renderGo(text: string, source: Source, context: GoValue, reporter: Reporter): Rendered[] {
  const pieces: Rendered[] = [];
  const output = new Output(source, reporter);
  try {
    const template = parseTemplate(text, templateFunctions, (offset) => endOfWorkflowExpression(text, offset));
    execute(template, context, {
      functions: templateFunctions,
      budget: output.budget,
      clock: output.clock,
      textOfNil: output.textOfNil,
      enter: ({ offset }) => output.enter(offset),
      text(written, offset) {
        output.count(written.length);
        pieces.push(literal(written, offset));
      },
      print(value, action) {
        pieces.push(output.printed(value, () => text.slice(action.offset, action.end), ownBreaks(action)));
      },
    });
  } catch (error) {
    throw inSource(error, source);
  }
  return pieces;
}

/** `${{ … }}` stays as written unless it is a Go action, or looks like an attempt at one. */
function endOfWorkflowExpression(text: string, offset: number): number | undefined {
  const expression = workflowExpressionAt(text, offset);
  if (!expression) return undefined;
  const { body, end, isCertain } = expression;
  const firstWord = /^-?\s*(\w*)/.exec(body)?.[1] ?? '';
  const looksLikeGo = /^-?\s*\/\*|(?:^|[\s(|])[.$"`]/.test(body.replace(/'[^']*'/g, "''"));
  if (KEYWORDS.includes(firstWord) || (looksLikeGo && (!isCertain || /^-?\s*[.$"`]/.test(body)))) return undefined;
  try {
    parseTemplate(`{{${body}}}`, templateFunctions);
    return undefined;
  } catch (error) {
    if (error instanceof TemplateError) return end;
    throw error;
  }
}

/** Line breaks that come from a constant in the action, and so never from outside. */
function ownBreaks({ pipeline }: Action): OwnBreaks | undefined {
  const { head, args } = pipeline.commands.at(-1) ?? {};
  const callee = head?.type === 'function' ? head.name : undefined;
  if (callee === 'println') return { before: '', between: 'x', after: '\n' };
  const constant = callee === 'printf' ? args?.[0] : head;
  if (constant?.type !== 'constant' || typeof constant.value !== 'string' || !constant.value.includes('\n')) {
    return undefined;
  }
  const before = /^\n+ */.exec(constant.value)?.[0] ?? '';
  const rest = constant.value.slice(before.length);
  const lastBreak = rest.indexOf('\n', rest.trimEnd().length);
  const end = lastBreak < 0 ? rest.length : lastBreak;
  return { before, between: rest.slice(0, end), after: rest.slice(end) };
}
