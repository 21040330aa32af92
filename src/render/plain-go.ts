import { Budget } from '../gotemplate/budget.ts';
import { rejoinBytes } from '../gotemplate/bytes.ts';
import { located } from '../gotemplate/error.ts';
import { execute } from '../gotemplate/evaluator.ts';
import { show } from '../gotemplate/fmt/print.ts';
import { parseTemplate } from '../gotemplate/parser.ts';
import { fromPlain, isNil } from '../gotemplate/values.ts';
import { startClock } from '../model/clock.ts';
import { TextBuilder } from '../model/limits.ts';
import { Source } from '../model/place.ts';
import { templateFunctions } from './functions.ts';
import { inSource } from './output.ts';

/** Go's own rules: nothing is protected, and a missing value prints as `<no value>`. */
export function renderPlainGo(template: string, data: unknown): string {
  const out = new TextBuilder();
  const budget = new Budget();
  try {
    execute(parseTemplate(template, templateFunctions), fromPlain(data), {
      functions: templateFunctions,
      budget,
      clock: startClock({}),
      text: (text) => out.add(text),
      print: (value) => out.add(isNil(value) ? '<no value>' : show(value, budget)),
    });
  } catch (error) {
    throw inSource(located(error, 0), new Source('template', template));
  }
  return rejoinBytes(out.toString()).toWellFormed();
}
