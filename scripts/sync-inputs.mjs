// Rewrites action.yml and the table in docs/inputs.md from src/options/table.ts. With --check it only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { parse, stringify } from 'yaml';

const [{ code }] = (await build({ input: 'src/options/table.ts', write: false })).output;
const { INPUT_GROUPS, INPUTS, inputName, defaultText } = await import(
  `data:text/javascript,${encodeURIComponent(code)}`
);

function choicesOf({ kind, choices }, quote) {
  return choices ? `. ${kind === 'list' ? 'Any' : 'One'} of ${choices.map(quote).join(', ')}` : '';
}

function actionManifest(current) {
  const inputs = INPUTS.map(([option, input]) => {
    const description = `${input.about}${choicesOf(input, String)}.`;
    return [
      inputName(option),
      { description, required: false, default: input.actionDefault ?? (defaultText(input) || undefined) },
    ];
  });
  return stringify({ ...parse(current), inputs: Object.fromEntries(inputs) }, { lineWidth: 0, singleQuote: true });
}

function inputsPage(current) {
  const quote = (text) => text && `\`${text}\``;
  const row = ([option, input]) =>
    `| ${quote(inputName(option))} | ${quote(input.actionDefault ?? defaultText(input))} | ${input.about}${choicesOf(input, quote)} |\n`;
  const tables = INPUT_GROUPS.map(
    ([title, inputs]) => `### ${title}\n\n| Input | Default | Meaning |\n|---|---|---|\n${inputs.map(row).join('')}\n`,
  );
  return current.replace(/(?<=^## All inputs\n\n).*?(?=^## )/ms, () => tables.join(''));
}

for (const [path, derive] of [
  ['action.yml', actionManifest],
  ['docs/inputs.md', inputsPage],
]) {
  const current = readFileSync(path, 'utf8');
  const derived = derive(current);
  if (derived === current) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} differs from the options table. Run: npm run sync`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, derived);
  }
}
