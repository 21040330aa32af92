import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { check, errors, passes, plan, reading, skips } from './helpers.js';

const byStage = '{{ if eq .Env.STAGE "qa" }}\nqa_url: a\n{{ else if eq .Env.STAGE "prod" }}\nprod_url: b\n{{ end }}\n';

describe('a matrix from a plan', () => {
  const files = { 'a.yaml': 'm: {stage: [qa, prod], include: [{stage: qa, fast: true}]}', 'b.yaml': byStage };
  const whole = '${{ fromJson(needs.plan.outputs.JOBS) }}';
  const jobs = (matrix, ...steps) => ({
    test: { needs: 'plan', strategy: { matrix }, steps },
    plan: {
      outputs: { jobs: '${{ steps.p.outputs.m }}' },
      steps: [plan({ files: 'a.yaml', matrix: 'm', set_output: false })],
    },
  });
  cases([
    check('has the keys of any job', files, jobs(whole, { if: "matrix.FAST && matrix['stage']" }), passes('4 uses')),
    check('has no other', files, jobs(whole, { run: 'a\n${{ matrix.os.name }}' }), {
      fails: ['The matrix of the job test has no key "os"', 'stage, fast'],
    }),
    check(
      'as the include beside an axis',
      files,
      jobs(
        { os: ['a'], include: '${{ fromJSON(needs.plan.outputs.jobs).include }}' },
        { if: 'matrix.os && matrix.stgae' },
      ),
      { fails: ['"stgae"', 'Did you mean "stage"'], hides: ['key "os"'] },
    ),
    check(
      'is not followed through more',
      files,
      jobs('${{ fromJSON(vars.M || needs.plan.outputs.jobs) }}', { if: 'matrix.os' }),
      passes('2 uses'),
    ),
    check('may be empty', { 'a.yaml': 'm: {os: []}' }, jobs(whole, { if: 'matrix.os' }), passes('2 uses')),
    check(
      'fills in the steps of its jobs',
      files,
      jobs(whole, plan({ files: 'b.yaml' }, { env: { STAGE: '${{ matrix.stage }}' } }), reading('qa_url', 'prod_url')),
      passes('5 uses'),
    ),
    check(
      'values that only a run has are not used',
      { 'a.yaml': 'm: {stage: ["{{ .Github.RefName }}"]}' },
      jobs(whole, plan({ files: '${{ matrix.stage }}.yaml' })),
      skips('an expression sets files'),
    ),
    check(
      'each place needs its type',
      { 'a.yaml': 'm: {os: [a]}\nlines: [a, b]\njson: [a, b]' },
      {
        plan: {
          outputs: Object.fromEntries(['m', 'lines', 'json'].map((name) => [name, `\${{ steps.p.outputs.${name} }}`])),
          steps: [plan({ files: 'a.yaml', matrix: 'm', json_keys: 'json' })],
        },
        ...Object.fromEntries(
          [
            { os: '${{ fromJSON(needs.plan.outputs.json) }}', job: '${{ fromJSON(needs.plan.outputs.m).include }}' },
            { include: '${{ fromJSON(needs.plan.outputs.m) }}' },
            { os: '${{ fromJSON(needs.plan.outputs.m) }}' },
            { os: '${{ fromJSON(needs.plan.outputs.m).os }}' },
            '${{ needs.plan.outputs.m }}',
            '${{ fromJSON(needs.plan.outputs.m).include }}',
            { os: '${{ needs.plan.outputs.json }}' },
            { os: '${{ fromJSON(needs.plan.outputs.lines) }}' },
            '${{ fromJSON(needs.plan.outputs.json) }}',
          ].map((matrix, index) => [`job${index}`, { needs: 'plan', strategy: { matrix } }]),
        ),
      },
      errors(
        'Write include: ${{ fromJSON(needs.plan.outputs.m).include }}.',
        'os: must be a list',
        'os: must be a list',
        'Write matrix: ${{ fromJSON(needs.plan.outputs.m) }}.',
        'Write matrix: ${{ fromJSON(needs.plan.outputs.m) }}.',
        'an output is a text',
        'the output is not JSON',
        'matrix: must be a mapping, but the output is a list',
      ),
    ),
  ]);
});
