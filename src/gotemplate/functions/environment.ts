import { quoted } from '../../model/problems.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { sliceText, stringOf, TaintedTextBuilder } from '../taint.ts';

/**
 * Matches `${NAME}` and `$NAME`. As in Go's `os.Expand`, a digit or a special shell character is a whole name (`$1`,
 * `$?`), and an unclosed `${` is dropped. The bound on a name's length keeps the search linear.
 */
const REFERENCE = /\$(?:\{([^}]{0,1000})\}|([-*#$@!?\d]|\w+)|\{)/g;

const STEPS_PER_REFERENCE = 4;

/** The functions that read environment variables. They see the same variables as `.Env`. */
export const environmentFunctions: FunctionTable = {
  env: fixed(['string'], ([name], { variable }) => variable?.(name) ?? ''),
  requiredEnv: fixed(['string'], ([name], { variable }) => {
    const value = variable?.(name);
    if (value) return value;
    throw new TemplateError(`the variable ${quoted(name)} is ${value === undefined ? 'not set' : 'empty'}. Set it.`);
  }),
  expandenv: fixed(['text'], ([text], { variable, budget }) => {
    const out = new TaintedTextBuilder();
    let end = 0;
    for (const { 0: reference, 1: braced, 2: unbraced, index } of stringOf(text).matchAll(REFERENCE)) {
      budget.spend(STEPS_PER_REFERENCE);
      out.add(sliceText(text, end, index));
      out.add(variable?.(braced ?? unbraced ?? '') ?? '');
      end = index + reference.length;
    }
    out.add(sliceText(text, end));
    return out.build();
  }),
};
