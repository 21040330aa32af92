import { quoted } from '../../model/problems.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { sliceText, stringOf, TaintedTextBuilder } from '../taint.ts';

// As in Go, a digit or one of the shell's special characters is a whole name, and a `${` without a name is dropped.
const REFERENCE = /\$(?:\{([^}]{0,1000})\}|([-*#$@!?\d]|\w+)|\{)/g;

/** The functions that read `.Env`, for a host that has variables. */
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
    for (const { 0: reference, 1: braced, 2: bare, index } of stringOf(text).matchAll(REFERENCE)) {
      budget.spend(4);
      out.add(sliceText(text, end, index));
      out.add(variable?.(braced ?? bare ?? '') ?? '');
      end = index + reference.length;
    }
    out.add(sliceText(text, end));
    return out.build();
  }),
};
