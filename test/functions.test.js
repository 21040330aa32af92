import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { standardFunctions } from '../src/gotemplate/functions/index.ts';
import { ROOT } from './support/run.js';

test('every function is documented', () => {
  const page = readFileSync(join(ROOT, 'docs/templates.md'), 'utf8');
  expect(Object.keys(standardFunctions).filter((name) => !new RegExp(`\`${name}[ \`]`).test(page))).toEqual([]);
});
