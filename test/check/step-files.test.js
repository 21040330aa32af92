import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { isWindows } from '../support/run.js';
import { CHECKOUT, check, errors, findsTypo, job, passes, plan, reading, skips } from './helpers.js';

describe('the files of a step', () => {
  const files = { 'ci/a.yaml': 'a: 1' };
  const into = (path, more) => ({ ...CHECKOUT, with: { path, ...more } });
  cases([
    job(
      'a checkout with path',
      files,
      [into('./app/'), plan({ files: 'k=literal:${{ github.workspace }}/app/ci/*.yaml' }), reading('k_a', 'typo')],
      { ...findsTypo, hides: ['output "k_a"'] },
    ),
    job(
      'another repository',
      files,
      [CHECKOUT, into('shared', { repository: 'o/r' }), plan({ files: 'shared/b.yaml, ci/a.yaml' }), reading('b')],
      skips('another checkout'),
    ),
    job(
      'another repository, in place of ours',
      files,
      [into('', { repository: 'o/r' }), plan({ files: 'ci/a.yaml' }), reading('b')],
      skips('another checkout'),
    ),
    job(
      'our own, beside another repository',
      files,
      [CHECKOUT, into('shared', { repository: 'o/r' }), plan({ files: 'ci/a.yaml' }), reading('typo')],
      findsTypo,
    ),
    job('a file that a script makes', {}, [{ run: 'make' }, plan({ files: 'b.yaml' }), reading('b')], skips('b.yaml')),
    job(
      'a file that a script adds to',
      files,
      [{ run: 'echo "b: 1" >> ci/a.yaml' }, plan({ files: 'ci/a.yaml' }), reading('b')],
      skips('ci/a.yaml'),
    ),
    job(
      'an earlier dump',
      files,
      [plan({ files: 'ci/a.yaml', json: 'out/all.json' }, { id: 'q' }), plan({ files: 'out/all.json' }), reading('a')],
      skips('out/all.json'),
    ),
    job(
      'a script that leaves it alone',
      files,
      [{ run: 'make' }, plan({ files: 'ci/a.yaml' }), reading('typo')],
      findsTypo,
    ),
    job('a file that nothing makes', files, [CHECKOUT, plan({ files: 'ci/b.yaml' })], { fails: ['does not exist'] }),
    check(
      "a caller's file",
      {},
      { a: { steps: [CHECKOUT, plan({ files: 'b.yaml' })] } },
      skips('caller'),
      'workflow_call',
    ),
    job('values alone', {}, [plan({ values: 'a: 1' }), reading('a', 'typo')], { ...findsTypo, hides: ['output "a"'] }),
    job(
      'another local action',
      { 'helm/action.yml': 'inputs:\n  files: {}\n' },
      [
        { id: 'p', uses: './helm', with: { files: 'x.tgz' } },
        { uses: './other', with: { values: 'v.yaml' } },
        reading('b'),
      ],
      passes('0 uses'),
    ),
    job(
      'a file outside the path of the checkout',
      files,
      [into('app'), plan({ files: 'ci/a.yaml' })],
      errors("Put the checkout's path: in front"),
    ),
    job(
      'a sparse checkout',
      { ...files, 'top.yaml': 't: 1', 'ci/x/b.yaml': 'b: 1', 'ci/x/y/c.yaml': 'c: 1', 'cis/d.yaml': 'd: 1' },
      [
        into('', { 'sparse-checkout': 'docs\nci/x\n' }),
        plan({ files: 'top.yaml, ci/a.yaml, ci/x/b.yaml, ci/x/y/*.yaml, optional:cis/d.yaml' }),
        plan({ files: 'cis/d.yaml' }, { id: 'q' }),
      ],
      errors("cis/d.yaml won't exist on GitHub, since sparse-checkout"),
    ),
    job(
      'a script in the folder of a glob',
      files,
      [{ run: './generate', 'working-directory': 'ci' }, plan({ files: 'ci/*.yaml' }), reading('b')],
      skips('may write'),
    ),
    job(
      'a script that names the file by a variable',
      files,
      [{ run: 'echo "b: 1" >> "$PLAN"' }, plan({ files: 'ci/a.yaml' }), reading('b')],
      skips('may write'),
      { env: { PLAN: 'ci/a.yaml' } },
    ),
    job(
      "a script that makes a profile's file",
      files,
      [{ run: 'echo "b: 1" > ci/a-qa.yaml' }, plan({ files: 'ci/a.yaml', profiles: 'qa' }), reading('b')],
      skips('may write'),
    ),
    job(
      'a script that makes the file valid',
      { 'a.yaml': 'a: @A@' },
      [{ run: 'sed -i s/@A@/1/ a.yaml' }, plan({ files: 'a.yaml' })],
      skips('may write'),
    ),
    job(
      'but not another file',
      { ...files, 'b.yaml': 'a: @A@' },
      [{ run: 'touch ci/a.yaml' }, plan({ files: 'ci/a.yaml, b.yaml' })],
      errors('b.yaml:1'),
    ),
    job(
      'a file of the runner',
      {},
      [CHECKOUT, plan({ files: '/opt/no-such-folder/plan.yaml' })],
      skips('outside the repository'),
    ),
  ]);
});

describe('backslashes in a path', () => {
  const files = { 'ci/a.yaml': 'a: 1' };
  const steps = (sources) => [CHECKOUT, plan({ files: sources }), reading('k_a', 'typo')];
  const onWindows = { 'runs-on': 'windows-latest' };
  cases([
    job('separate folders on Windows', files, steps('k=optional:.\\ci\\*.yaml'), errors('no output "typo"'), onWindows),
    job('may start at a drive', files, steps('Q:\\plans\\a.yaml'), skips('outside the repository'), onWindows),
    {
      ...job('do not on Linux', files, steps('k=ci\\a.yaml'), errors('does not exist'), { 'runs-on': 'ubuntu-latest' }),
      skip: isWindows, // The local file system finds the file.
    },
  ]);
});
