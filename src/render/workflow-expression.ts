import { matchAt } from '../model/text.ts';

const EXPRESSION = /\{\{((?:'[^'\n]{0,1000}'|[^'}]|\}(?!\})){0,2000}?)\}\}/y;
const CONTEXT =
  /(?<![\w.$@/-])(?:github|env|vars|jobs?|steps|runner|secrets|strategy|matrix|needs|inputs)(?:[.[)]|\s*$)/;
const CALL = /^[\s!(]*[a-zA-Z]+\(/;

export interface WorkflowExpression {
  readonly body: string;
  /** Where the template's own syntax counts again. */
  readonly end: number;
  /** It names a workflow context or calls a function in the workflow's way. */
  readonly isCertain: boolean;
}

/** Reads what may be a `${{ workflow.expression }}`, given the offset of its braces. */
export function workflowExpressionAt(text: string, offset: number): WorkflowExpression | undefined {
  const body = text[offset - 1] === '$' ? matchAt(EXPRESSION, text, offset)?.[1] : undefined;
  if (body === undefined) return undefined;
  // An action inside it still runs, as in ${{ secrets.{{ .Data.name }} }}.
  const inner = body.search(/\{\{-?\s*(?:[.$]|Env\.|Github\.|Data\.)/);
  const outsideStrings = body.replace(/'[^']*'|"[^"]*"|`[^`]*`/g, "''");
  const isCertain = CONTEXT.test(outsideStrings) || CALL.test(outsideStrings);
  return { body, end: inner < 0 ? EXPRESSION.lastIndex : offset + 2 + inner, isCertain };
}
