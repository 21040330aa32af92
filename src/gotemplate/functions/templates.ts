import { type FunctionTable, fixed } from '../call.ts';

/** Helm's functions that run a template and give its text. */
export const templateCallFunctions: FunctionTable = {
  include: fixed(['string', 'any'], ([name, data], { templates }) => templates.include(name, data)),
  tpl: fixed(['string', 'any'], ([text, data], { templates }) => templates.evaluate(text, data)),
};
