import { describeInput, table } from './table.mjs';

const code = (text) => text && `\`${text}\``;

function row([option, input]) {
  const fallback = input.actionDefault ?? table.defaultText(input);
  return `| ${code(table.inputName(option))} | ${code(fallback)} | ${describeInput(input, code)} |\n`;
}

/** docs/inputs.md with a table for each group of inputs in its section "All inputs". */
export function inputsPage(current) {
  const tables = table.INPUT_GROUPS.map(
    ([title, inputs]) => `### ${title}\n\n| Input | Default | Meaning |\n|---|---|---|\n${inputs.map(row).join('')}\n`,
  );
  return current.replace(/(?<=^## All inputs\n\n).*?(?=^## )/ms, () => tables.join(''));
}
