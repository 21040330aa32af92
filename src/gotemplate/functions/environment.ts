import { quoted } from '../../model/problems.ts';
import { type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { sliceText, stringOf, TaintedTextBuilder } from '../taint.ts';

/** Matches `$NAME`, or the start of `${NAME}`. A digit or a special shell character is a whole name: `$1`, `$?`. */
const REFERENCE_START = /\$(?:([-*#$@!?\d]|\w+)|\{)/g;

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
    for (const reference of referencesIn(stringOf(text))) {
      budget.spend(STEPS_PER_REFERENCE);
      out.add(sliceText(text, end, reference.start));
      out.add(variable?.(reference.name) ?? '');
      end = reference.end;
    }
    out.add(sliceText(text, end));
    return out.build();
  }),
};

/** Finds `${NAME}` and `$NAME` as Go's `os.Expand` does. An unclosed `${` is a reference without a name. */
function* referencesIn(text: string): Generator<{ name: string; start: number; end: number }> {
  const lastBrace = text.lastIndexOf('}');
  let end = 0;
  for (const { 0: found, 1: name, index: start } of text.matchAll(REFERENCE_START)) {
    if (start < end) continue;
    const isBraced = name === undefined && start < lastBrace;
    end = isBraced ? text.indexOf('}', start) + 1 : start + found.length;
    yield { name: isBraced ? text.slice(start + found.length, end - 1) : (name ?? ''), start, end };
  }
}
