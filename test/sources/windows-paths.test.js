import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { plans, source } from '../support/library-cases.js';
import { fileNamesIgnoreCase, isWindows, workspace } from '../support/run.js';

const FILES = { 'ci/config.yaml': 'a: 1', 'ci/config-qa.yaml': 'a: 2' };

test
  .runIf(isWindows)
  .each([
    'k=.\\ci\\config.yaml',
    'k=ci\\',
    'k=**\\config.y*',
    'k=optional:yaml:@DIR@\\ci\\config.yaml',
    'k=@DIR@\\*/config.yaml',
    'k=\\\\?\\@DIR@\\ci\\config.y*',
    'k=file://@DIR@\\ci\\config.yaml',
  ])('on Windows, %s loads with its profile', async (written) => {
  const { dir } = workspace(FILES);
  const plan = await loadPlan({ files: [written.replace('@DIR@', () => dir)], profiles: 'qa', cwd: dir, env: {} });
  expect(plan.data).toEqual({ k: { a: 2 } });
});

describe.skipIf(isWindows)('elsewhere a backslash between folders', () =>
  plans([
    source('is explained', 'ci\\config.yaml', FILES, { fails: 'Put / between folders' }),
    source('warns in an optional source', 'optional:ci\\*.yaml', FILES, { data: {}, warns: ['only on Windows'] }),
  ]),
);

describe.runIf(fileNamesIgnoreCase)('a path in another letter case', () =>
  plans([source('finds its profile', 'CI/Config.yaml', FILES, { with: { profiles: 'qa' }, data: { a: 2 } })]),
);
