import { parse, stringify } from 'yaml';
import { describeInput, table } from './table.mjs';

/** An `action.yml` with its `inputs` replaced by these rows of the options table. Its other keys stay. */
export function actionManifest(current, rows) {
  const inputs = rows.map(([option, input]) => [
    table.inputName(option),
    {
      description: `${describeInput(input, String)}.`,
      required: false,
      default: input.actionDefault ?? (table.defaultText(input) || undefined),
    },
  ]);
  return stringify({ ...parse(current), inputs: Object.fromEntries(inputs) }, { lineWidth: 0, singleQuote: true });
}
