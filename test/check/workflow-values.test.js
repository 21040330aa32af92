import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { CHECKOUT, check, findsTypo, job, passes, plan, reading, skips } from './helpers.js';

const byStage = '{{ if eq .Env.STAGE "qa" }}\nqa_url: a\n{{ else if eq .Env.STAGE "prod" }}\nprod_url: b\n{{ end }}\n';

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
    job(
      'a branch on an earlier value from .Github',
      { 'a.yaml': 'ref: {{ .Github.RefName }}', 'b.yaml': '{{ if eq .Data.ref "main" }}url: 1{{ end }}' },
      [plan({ files: 'a.yaml, k=b.yaml' }), reading('k_url')],
      skips('.Github'),
    ),
    job(
      'a key from a variable that an action may export',
      { 'a.yaml': '{{ .Env.STAGE | default "dev" }}_url: 1' },
      [{ uses: 'o/dotenv@v1' }, plan({ files: 'a.yaml' }), reading('qa_url')],
      skips('STAGE'),
    ),
    job(
      'printed keys beside a value from .Github',
      { 'a.yaml': '{{ range list "a" }}\n{{ . }}: {{ $.Github.SHA }}\n{{ end }}' },
      [plan({ files: 'a.yaml' }), reading('typo')],
      findsTypo,
    ),
    job(
      'an axis from the event',
      { 'a.yaml': 'm:\n  os: {{ .Github.Event.inputs.os }}' },
      [plan({ files: 'a.yaml', matrix: 'm' })],
      skips('.Github'),
    ),
  ]);
});
