// Rewrites the files that are generated from src/options/table.ts. With --check it only compares.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { actionManifest } from './sync/action-manifest.mjs';
import { inputsPage } from './sync/inputs-page.mjs';
import { loadOptionsSource } from './sync/load-options.mjs';
import { table } from './sync/table.mjs';

/** Each file, with a function from its present text to the text that it should have. */
const GENERATED = [
  ['action.yml', (text) => actionManifest(text, table.INPUTS)],
  ['actions/check/action.yml', (text) => actionManifest(text, table.CHECK_ACTION_INPUTS)],
  ['actions/diff/action.yml', (text) => actionManifest(text, table.DIFF_ACTION_INPUTS)],
  ['docs/inputs.md', inputsPage],
  ['src/library/load-options.ts', loadOptionsSource],
];

for (const [path, generate] of GENERATED) {
  const current = existsSync(path) ? readFileSync(path, 'utf8') : '';
  const generated = generate(current);
  if (generated === current) continue;
  if (process.argv.includes('--check')) {
    console.error(`${path} differs from the options table. Run: npm run sync`);
    process.exitCode = 1;
  } else {
    writeFileSync(path, generated);
  }
}
