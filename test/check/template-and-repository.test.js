// Steps with an inline `template`, and plans that read the repository.
import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { CHECKOUT, check, errors, job, passes, plan, reading, skips, yaml } from './helpers.js';

describe('template', () => {
  /** The template starts on line 10. */
  const withBlock = (lines, more = '') => `
  a:
    steps:
      - id: p
        uses: o/load-testplan@v1
        with:
          set_output: true
          template: | # a: 1
${lines.map((line) => `            ${line}`).join('\n')}
${more}`;
  const pasted = (name, template, read, outcome) => job(name, {}, [plan({ template }), reading(read)], outcome);
  cases([
    pasted('is enough for a plan step', 'a: {{ add 1 2 }}', 'typo', errors('no output "typo"')),
    yaml('an error in a block', {}, withBlock(['a: 1', '', 'b:', '  a: 1', '  c: {{ uper 1 }}']), {
      fails: ['ci.yml:14:21: error: The function "uper"', '14 |               c: {{ uper 1 }}'],
    }),
    yaml(
      'an error in a quoted line',
      {},
      '\n  a:\n    steps:\n      - uses: o/load-testplan@v1\n        with: {template: "a: 1\\nb: {{ uper 1 }}"}',
      errors('ci.yml:6:39: error'),
    ),
    yaml(
      'an error in a text with escapes',
      {},
      '\n  a:\n    steps:\n      - uses: o/load-testplan@v1\n        with:\n          template: "b: {{ uper \\"x\\" }}"',
      errors('ci.yml:7:11: error'),
    ),
    yaml('a masked line stays hidden', {}, withBlock(['password: >hunter2x'], '          mask: password'), {
      fails: ['ci.yml:10'],
      hides: ['hunter2x'],
    }),
    job(
      'an error in values is reported at the step',
      {},
      [plan({ values: 'a: b: c' })],
      errors('ci.yml:6:5: error: values:1'),
    ),
    yaml(
      'an expression warns, and the rest is checked',
      {},
      withBlock(
        ['a: 1', 'title: PR ${{ github.event.number }}'],
        '      - run: ${{ steps.p.outputs.title }} ${{ steps.p.outputs.titel }}',
      ),
      {
        ...errors('no output "titel"'),
        warns: ['ci.yml:11:23: warning: The runner pastes', 'env:', '.Env.NAME', 'values'],
      },
    ),
    job(
      'an expression that can be evaluated',
      {},
      [plan({ template: '${{ matrix.k }}: 1' }), reading('x', 'y')],
      { ...errors('no output "y"'), warns: ['The runner pastes'] },
      { strategy: { matrix: { k: ['x'] } } },
    ),
    pasted('a constant expression', "a: ${{ 'x' }}", 'a', passes('1 use')),
    pasted('an expression as a key', '${{ vars.K }}: 1', 'x', skips('this use', 'an expression in template')),
    pasted(
      'an expression in a condition',
      '{{ if eq "${{ vars.K }}" "a" }}x: 1{{ end }}',
      'x',
      skips('this use', 'an expression in template'),
    ),
    pasted(
      'an expression as code',
      '{{ if ${{ inputs.on }} }}x: 1{{ end }}',
      'x',
      skips('the step p', 'an expression in template'),
    ),
    pasted(
      'an expression as whole entries',
      'a: 1\n${{ inputs.more }}\nb: 2',
      'x',
      skips('the step p', 'an expression in template'),
    ),
  ]);
});

describe('read_repo', () => {
  const files = { 'packages/a/plan.yaml': 'a: 1', 'packages/b/plan.yaml': 'b: 1' };
  const BUILD = { run: 'make' };
  const load = (template, more) => plan({ read_repo: true, template, ...more });
  const after = (name, steps, template, read, outcome) =>
    job(name, files, [...steps, load(template), reading(...read)], outcome);
  const MATRIX =
    'm:\n  package: {{ ternary (glob "packages/*/") (changedFiles "packages/*/") (changed "shared/**") | toJson }}';
  const matrixJobs = (before, ...steps) => ({
    plan: {
      outputs: { m: '${{ steps.p.outputs.m }}', n: '${{ steps.p.outputs.m_count }}' },
      steps: [...before, load(MATRIX, { matrix: 'm', set_output: false })],
    },
    test: {
      needs: 'plan',
      if: "needs.plan.outputs.n != '0'",
      strategy: { matrix: '${{ fromJSON(needs.plan.outputs.m) }}' },
      steps,
    },
  });
  const FOLDER_KEYS = '{{ range glob "packages/*/" }}\n{{ base . }}: 1\n{{ end }}';
  const workspace = skips("the files in the job's workspace");
  cases([
    check(
      'a matrix from glob has its keys checked, also after a build',
      files,
      matrixJobs([CHECKOUT, BUILD], { run: '${{ matrix.package }} ${{ matrix.packages }}' }),
      errors('no key "packages"'),
    ),
    check(
      'its jobs are loaded, without git',
      files,
      matrixJobs([CHECKOUT], plan({ files: '${{ matrix.package }}/plan.yaml' }), reading('a', 'b')),
      { ...passes('7 uses'), env: { PATH: '' } },
    ),
    after(
      'a key for when nothing has changed',
      [CHECKOUT],
      '{{ if changed "docs/**" }}build: 1{{ else }}cached: 1{{ end }}',
      ['build', 'cached', 'typo'],
      { ...errors('no output "typo"'), warns: ['"cached" here, but its plan depends on the changed files'] },
    ),
    after(
      'a key for each unchanged folder',
      [CHECKOUT],
      '{{ range glob "packages/*/" }}{{ if not (changed .) }}\nskip_{{ base . }}: 1\n{{ end }}{{ end }}',
      ['skip_b'],
      skips('the changed files'),
    ),
    after(
      'a failure for a change',
      [CHECKOUT],
      '{{ if changed "frozen/**" }}\n{{ fail "frozen" }}\n{{ end }}',
      [],
      skips('the changed files'),
    ),
    after('keys from folders', [CHECKOUT], FOLDER_KEYS, ['a', 'c'], errors('no output "c"')),
    after('keys from folders that a step may add', [CHECKOUT, BUILD], FOLDER_KEYS, ['c'], workspace),
    after('keys from another checkout', [{ ...CHECKOUT, with: { repository: 'o/r' } }], FOLDER_KEYS, ['c'], workspace),
    after('a file that nothing makes', [CHECKOUT], 'v: {{ readFile "VERSION" }}', [], errors('does not exist')),
    after('a file that a step may make', [CHECKOUT, BUILD], 'v: {{ readFile "VERSION" }}', [], workspace),
    after(
      'a file in a checkout with path',
      [{ ...CHECKOUT, with: { path: 'app' } }],
      'v: {{ readFile "app/packages/a/plan.yaml" }}',
      [],
      workspace,
    ),
    after('glob without a checkout', [], FOLDER_KEYS, ['a'], {
      warns: ['Put actions/checkout before this step', 'Checked 1 use'],
    }),
    after('changed needs no checkout', [], 'a: {{ changed "docs/**" }}', ['a'], passes('1 use')),
    job('glob without read_repo', files, [CHECKOUT, BUILD, plan({ template: FOLDER_KEYS })], errors('read_repo')),
    after(
      'a key that changed chooses',
      [CHECKOUT],
      '{{ ternary "run" "skip" (changed "a") }}: 1',
      ['skip'],
      skips('the changed files'),
    ),
    check(
      'a matrix value that changed chooses',
      { 'full.yaml': 'a: 1', 'quick.yaml': 'b: 1' },
      {
        ...matrixJobs([], plan({ files: '${{ matrix.suite }}.yaml' }), reading('b')),
        plan: {
          ...matrixJobs([]).plan,
          steps: [load('m: {suite: [{{ ternary "full" "quick" (changed "db/**") }}]}', { matrix: 'm' })],
        },
      },
      skips('an expression sets files'),
    ),
  ]);
});
