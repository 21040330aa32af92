import { describe } from 'vitest';
import { cases } from './support/cases.js';

const CHECKOUT = { uses: 'actions/checkout@v5' };
const plan = (inputs, more) => ({
  id: 'p',
  uses: 'o/load-testplan@v1',
  with: { set_output: true, ...inputs },
  ...more,
});
const reading = (...names) => ({ run: names.map((name) => `echo \${{ steps.p.outputs.${name} }}`).join('\n') });
const byStage = '{{ if eq .Env.STAGE "qa" }}\nqa_url: a\n{{ else if eq .Env.STAGE "prod" }}\nprod_url: b\n{{ end }}\n';

/** JSON is YAML too. `outcome` is what the command must say. */
const check = (name, files, jobs, outcome, on = 'push') => ({
  name,
  beside: { ...files, '.github/workflows/ci.yml': JSON.stringify({ on, jobs }, null, 1) },
  cli: ['check', '.github/workflows/ci.yml'],
  ...outcome,
});
const job = (name, files, steps, outcome, more) => check(name, files, { a: { ...more, steps } }, outcome);
const passes = (uses) => ({ warns: [`Checked ${uses}`], hides: ['warning'] });
const skips = (...reasons) => ({ warns: ['Skipped', ...reasons] });
const findsTypo = { fails: ['has no output "typo"'] };

describe('what the workflow fills in', () => {
  const stages = { strategy: { matrix: { stage: ['qa'], include: [{ stage: 'prod' }] } } };
  const staged = plan({ files: 'a.yaml' }, { env: { STAGE: '${{ matrix.stage }}' } });
  const withX = (text) => [{ 'a.yaml': text }, plan({ files: 'a.yaml' }, { env: { X: '${{ vars.X }}' } })];
  const unknownX = (name, text, read, outcome) => job(name, withX(text)[0], [withX(text)[1], reading(read)], outcome);
  cases([
    job('env from a matrix', { 'a.yaml': byStage }, [staged, reading('qa_url', 'prod_url')], passes('2 uses'), stages),
    job('a name that no job has', { 'a.yaml': byStage }, [staged, reading('typo')], findsTypo, stages),
    job('a matrix that is computed', { 'a.yaml': byStage }, [staged, reading('qa_url')], skips('STAGE'), {
      strategy: { matrix: { stage: '${{ fromJSON(vars.STAGES) }}' } },
    }),
    job(
      'files from a matrix, through env, less the jobs that an if leaves out',
      { 'qa.yaml': 'a: 1' },
      [
        plan({ files: "${{ format('{0}.yaml', env.S) }}" }, { if: "always() && matrix.stage != 'prod'" }),
        reading('a', 'typo'),
      ],
      { ...findsTypo, hides: ['does not exist', 'output "a"'] },
      { ...stages, env: { S: '${{ matrix.stage }}' } },
    ),
    check(
      'each event',
      { 'a.yaml': '{{ if eq .Github.EventName "schedule" }}night: 1{{ end }}', 'pr.yaml': 'pr: 1' },
      {
        a: {
          steps: [
            plan({ files: "a.yaml, ${{ github.event_name == 'pull_request' && 'pr.yaml' || '' }}" }),
            reading('night', 'pr'),
          ],
        },
      },
      passes('2 uses'),
      ['schedule', 'pull_request'],
    ),
    unknownX(
      'an unknown variable that is only printed',
      'a: x {{ .Env.X }}\n{{ range list 1 }}b: 1{{ end }}',
      'typo',
      findsTypo,
    ),
    unknownX('one in a key', '{{ .Env.X }}_url: 1', 'qa_url', skips('X')),
    unknownX('one that may be a map', 'db: {{ .Env.X }}', 'db_host', skips('variable')),
    unknownX('one with a type', 'n: !env:number X', 'n', skips('X')),
    unknownX('one that must be JSON', '{{ range mustFromJson .Env.X }}{{ . }}: 1\n{{ end }}', 'a', skips('X')),
    job(
      'one that decides through an earlier value',
      { 'a.yaml': 'stage: {{ .Env.X }}', 'b.yaml': '{{ if eq .Data.stage "qa" }}url: 1{{ end }}' },
      [plan({ files: 'a.yaml, b.yaml' }, { env: { X: '${{ inputs.x }}' } }), reading('url')],
      skips('X'),
    ),
    job(
      'one that an earlier step exports',
      { 'a.yaml': byStage },
      [{ run: 'echo "STAGE=$(./stage)" >> "$GITHUB_ENV"' }, plan({ files: 'a.yaml' }), reading('qa_url')],
      skips('STAGE'),
    ),
    job(
      'one that an earlier action may export',
      { 'a.yaml': byStage },
      [{ uses: 'o/dotenv@v1' }, plan({ files: 'a.yaml' }), reading('qa_url')],
      skips('STAGE'),
    ),
    job('one that nothing sets', { 'a.yaml': byStage }, [CHECKOUT, plan({ files: 'a.yaml' }), reading('qa_url')], {
      fails: ['qa_url'],
    }),
    job(
      'a key of one branch',
      { 'a.yaml': '{{ if eq .Github.RefName "main" }}\ndeploy: {url: 1}\n{{ end }}' },
      [plan({ files: 'a.yaml' }), reading('deploy_url', 'typo')],
      { fails: ['warning: Skipped this use', 'error: The step p has no output "typo"'] },
    ),
    job('a mistake beside .Github', { 'a.yaml': 'a: {{ .Github.Nope }}' }, [plan({ files: 'a.yaml' })], {
      fails: ['Nope'],
    }),
    job(
      'github_token',
      { 'a.yaml': 'a: 1' },
      [plan({ files: 'a.yaml', github_token: '${{ secrets.T }}' }), reading('typo')],
      findsTypo,
    ),
    job('a private source', {}, [plan({ files: 'github:o/r/a.yaml' }), reading('a')], {
      ...skips('--token'),
      serve: {},
      env: { GITHUB_API_URL: '@URL@' },
    }),
  ]);
});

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
  ]);
});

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
  ]);
});
