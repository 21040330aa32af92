// Tells a workflow expression such as `${{ github.sha }}`, which stays as written, from a `$` that is followed by a
// template action, such as `${{ .Data.price }}`.
import { TemplateError } from '../../gotemplate/error.ts';
import { KEYWORDS, parseTemplate } from '../../gotemplate/parser.ts';
import { matchAt } from '../../model/text.ts';

const EXPRESSION = /\{\{((?:'[^'\n]{0,1000}'|[^'}]|\}(?!\})){0,2000}?)\}\}/y;
const CONTEXT =
  /(?<![\w.$@/-])(?:github|env|vars|jobs?|steps|runner|secrets|strategy|matrix|needs|inputs)(?:[.[)]|\s*$)/;
const CALL = /^[\s!(]*[a-zA-Z]+\(/;

/**
 * The functions whose name alone makes an action of `${{ … }}`. Plans rely on `${{ env.STAGE }}` and `${{ date }}`
 * staying as written, so no name is ever added.
 */
const ACTION_NAMES: ReadonlySet<string> = new Set(
  `add add1 and append atoi b64dec b64enc base call camelcase cat coalesce compact concat contains default dict dig dir
  div empty eq ext fail first float64 fromJson fromYaml ge get gt has hasKey hasPrefix hasSuffix html indent index int
  join js kebabcase last le len list lower lt max min mod mul ne nindent nospace not omit or pick print printf println
  quote raw regexFind regexMatch regexReplaceAll repeat replace required rest reverse sha256sum slice snakecase
  sortAlpha splitList squote sub substr ternary title toJson toPrettyJson toString toYaml trim trimAll trimPrefix
  trimSuffix trunc uniq until upper urlquery without`.split(/\s+/),
);

export interface WorkflowExpression {
  readonly body: string;
  /** The offset from which `{{` starts a template action again. */
  readonly end: number;
  /** It names a context, as `github.sha` does, or calls a function with parentheses, as `always()` does. */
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

/** In a Go template, `${{ … }}` stays as written unless it is an action, or looks like an attempt at one. */
export function endOfWorkflowExpression(text: string, offset: number): number | undefined {
  const expression = workflowExpressionAt(text, offset);
  if (!expression) return undefined;
  const { body, end, isCertain } = expression;
  const firstWord = /^-?\s*(\w*)/.exec(body)?.[1] ?? '';
  const looksLikeGo = /^-?\s*\/\*|(?:^|[\s(|])[.$"`]/.test(body.replace(/'[^']*'/g, "''"));
  if (KEYWORDS.includes(firstWord) || (looksLikeGo && (!isCertain || /^-?\s*[.$"`]/.test(body)))) return undefined;
  try {
    parseTemplate(`{{${body}}}`, ACTION_NAMES);
    return undefined;
  } catch (error) {
    if (error instanceof TemplateError) return end;
    throw error;
  }
}
