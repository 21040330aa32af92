import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const beside = { 'a.yaml': 'db:\n  host: a\n  port: 1\n  pass: old\nl: [1]\n' };

describe('check', () => {
  const workflow = (inputs, rest) =>
    `on: push\njobs:\n  plan:\n    outputs: {host: x}\n    steps:\n      - id: p\n        uses: ./\n        with: {files: a.yaml, ${inputs}}\n${rest}\n`;
  const check = (name, text, more) => ({
    name,
    beside: { ...beside, '.github/workflows/ci.yml': text },
    cli: ['check', '.github/workflows/*.yml'],
    ...more,
  });
  const on = 'set_output: true';
  cases([
    check(
      'brackets and if',
      workflow(on, "      - if: steps.p.outputs['db_hots'] == 'x' && steps['P'].outputs.DB_PORT"),
      { fails: ['ci.yml:9:30', 'db_hots', '"db_host"'] },
    ),
    check(
      'the line inside a script',
      workflow(
        on,
        '      - run: |\n          a ${{ steps.p.outputs.l }}\n          b ${{ fromJSON(steps.p.outputs.nope).x }}',
      ),
      { fails: ['ci.yml:11', 'nope'] },
    ),
    check(
      'strings, comments and other steps are no reads',
      workflow(
        on,
        "      # ${{ steps.p.outputs.a }}\n      - run: steps.p.outputs.b ${{ 'steps.p.outputs.c' }} ${{ steps.q.outputs.d }} ${{ steps.p.outputs[matrix.e] }}",
      ),
      { warns: ['0 uses'] },
    ),
    check(
      'job outputs',
      workflow(on, '  test:\n    name: ${{ needs.plan.outputs.hots }} ${{ steps.p.outputs.elsewhere }}'),
      { fails: ['ci.yml:10', 'The job plan', '"host"'], hides: ['output "elsewhere"'] },
    ),
    check(
      'no set_output',
      workflow('plan_output: all', '      - run: ${{ steps.p.outputs.all }} ${{ steps.p.outputs.db_host }}'),
      { fails: ['set_output'], hides: ['output "all"'] },
    ),
    check('a skipped step', workflow('profiles: "${{ inputs.p }}"', '      - run: ${{ steps.p.outputs.any }}'), {
      warns: ['Skipped the step p', 'profiles'],
    }),
    check(
      'a token is no reason to skip',
      workflow(`${on}, token: "\${{ github.token }}"`, '      - run: ${{ steps.p.outputs.any }}'),
      { fails: ['"any"'] },
    ),
    check('a plan that does not load', workflow('lists: nope', ''), { fails: ['ci.yml:6', 'lists'] }),
  ]);
});
