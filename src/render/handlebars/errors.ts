import { TemplateError } from '../../gotemplate/error.ts';
import { PlanError } from '../../model/errors.ts';
import { limitError } from '../../model/limits.ts';
import { NotLoadedYet } from '../../model/on-demand.ts';
import { cited, isStackOverflow, messageOf } from '../../model/problems.ts';

/** Converts an error of Handlebars to one with an offset. A syntax error has its line only in the message. */
export function asTemplateError(
  error: unknown,
  text: string,
  offsetOf: (position: hbs.AST.Position) => number,
): unknown {
  if (error instanceof TemplateError || error instanceof PlanError || isStackOverflow(error)) return error;
  if (error instanceof NotLoadedYet) return error;
  const message = messageOf(error);
  if (message === 'Invalid string length') return limitError('text');
  const unclosed = /'OPEN_ENDBLOCK'.*got 'EOF'$/.test(message) ? unclosedBlock(text) : undefined;
  if (unclosed) {
    return new TemplateError(
      `This block is never closed. End it with {{/${cited(unclosed[2] as string)}}}.`,
      unclosed.index,
    );
  }

  const { lineNumber, column = 0 } = error as { lineNumber?: number; column?: number };
  const line = lineNumber ?? Number(/^\w+ error on line (\d+)/.exec(message)?.[1]);
  const lastLine = message.slice(message.lastIndexOf('\n') + 1).replace(/ - \d+:\d+$/, '');
  // `Expecting 'ID', got 'SEP'` names only tokens of the grammar. Other messages may quote the template, and so a secret.
  const isFixed = /^Expecting (?:'[A-Z_]+', )+got '[A-Z_]+'$|^#\w+ requires exactly one argument$/.test(lastLine);
  const reason = message.startsWith('Lexical') ? 'This text is not Handlebars' : isFixed ? lastLine : cited(lastLine);
  const hint = message.endsWith("got 'SEP'") ? ' In Handlebars a path has no leading dot: Env.HOME.' : '';
  return new TemplateError(`${reason}.${hint}`, line ? offsetOf({ line, column }) : undefined);
}

function unclosedBlock(text: string): RegExpExecArray | undefined {
  const open: RegExpExecArray[] = [];
  for (const tag of text.matchAll(/\{\{~?([#/])[*>]?\s*([^\s~}]+)/g)) {
    if (tag[1] === '#') open.push(tag);
    else open.pop();
  }
  return open.at(-1);
}
