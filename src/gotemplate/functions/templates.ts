import { type FunctionTable, fixed } from '../call.ts';

/** Helm's `include` and `tpl`, which render a template and return its output as a string. */
export const templateCallFunctions: FunctionTable = {
  include: fixed(['string', 'any'], ([name, data], { templates }) => templates.include(name, data)),
  tpl: fixed(['string', 'any'], ([text, data], { templates }) => templates.renderString(text, data)),
};
