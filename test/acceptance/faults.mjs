// Faults in printed values, masks, matrices, diff, check and remote sources.
// The answers come from Go, git, the runner's source, GitHub's documentation and the project's own manual.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const raw = String.raw;
const SECRET = 'Zq7Kx9Wv2Lm4Tp';
export const prints = (name, file, text, X, json) => ({
  name: `printed: ${name}`,
  files: { [file]: text },
  env: { X },
  with: { set_output: false },
  json,
});

/** Runs a POSIX shell script in a new repository. There `lt` is the command, and `commit` commits everything. */
export const inGit = (name, script, judge) => ({
  name,
  skip: process.platform === 'win32',
  cli: ['--version'],
  check(_, assert) {
    const top = fs.mkdtempSync(path.join(os.tmpdir(), 'case-'));
    const config = path.join(top, 'gitconfig');
    fs.writeFileSync(
      config,
      '[user]\nname=t\nemail=t@example.com\n[init]\ndefaultBranch=main\n[protocol "file"]\nallow=always\n',
    );
    const env = {
      PATH: process.env.PATH,
      GIT_CONFIG_GLOBAL: config,
      GIT_CONFIG_NOSYSTEM: '1',
      NODE: process.execPath,
      CLI: path.resolve('dist/cli.cjs'),
    };
    const start =
      'set -e; lt() { "$NODE" "$CLI" "$@"; }; commit() { git add -A; git commit -qm c; }; git init -q r; cd r\n';
    try {
      judge(spawnSync('sh', ['-c', start + script], { cwd: top, env, encoding: 'utf8' }), assert);
    } finally {
      fs.rmSync(top, { recursive: true });
    }
  },
});
export const says = (stdout) => (r, assert) =>
  assert.deepEqual([r.status, r.stdout], [0, stdout], `exit ${r.status}: ${r.stdout}${r.stderr}`);

const WORKFLOW = '.github/workflows/w.yml';
export const plan = (inputs = 'files: a.yaml, set_output: true') =>
  `      - id: p\n        uses: o/load-testplan@v1\n        with: {${inputs}}\n`;
export const read = (what) => `      - run: echo \${{ ${what} }}\n`;
export const job = (id, steps, head = '') => `  ${id}:\n    runs-on: ubuntu-latest\n${head}    steps:\n${steps}`;
export const check = (name, jobs, beside, more) => ({
  name: `check: ${name}`,
  cli: ['check', WORKFLOW],
  beside: { 'a.yaml': 'db: {host: h}', [WORKFLOW]: `on: push\njobs:\n${jobs}`, ...beside },
  ...more,
});

export const github = { GITHUB_API_URL: '@URL@', GITHUB_SERVER_URL: '@URL@' };
export const refuses = (status, message) => (response) =>
  response
    .writeHead(status, { 'content-type': 'application/json', 'x-ratelimit-remaining': '4000' })
    .end(JSON.stringify({ message }));
const matrix = (name, text, more) => ({
  name: `matrix: ${name}`,
  files: { 'a.yaml': `matrix:\n${text}` },
  with: { matrix: 'matrix' },
  ...more,
});

export default [
  // 3e62ca8 and Go agree on these five.
  prints('lines through replace, under a key', 't.yaml', 'm:\n  {{ .Env.X | replace "=" ": " }}\n', 'a=1\nb=2', {
    m: { a: 1, b: 2 },
  }),
  prints('lines through replace, in TOML', 't.toml', '{{ .Env.X | replace ": " " = " }}\n', 'a: 1\nb: 2', {
    a: 1,
    b: 2,
  }),
  prints('pairs through replace, in a flow map', 't.yaml', 'm: { {{ .Env.X | replace "=" ": " }} }\n', 'a=1,b=2', {
    m: { a: 1, b: 2 },
  }),
  prints(
    'regexReplaceAll quotes each item',
    't.yaml',
    raw`l: [{{ regexReplaceAll "([^,]+)" .Env.X "\"$1\"" }}]`,
    'ann@example.com,bob',
    { l: ['ann@example.com', 'bob'] },
  ),
  prints('printf puts braces around members', 't.json', '{"t": {{ printf "{%s}" .Env.X }} }', '"a": 1', {
    t: { a: 1 },
  }),
  prints(
    'regexReplaceAll puts a dash before each line',
    't.yaml',
    'l:\n{{ regexReplaceAll "(?m)^" .Env.X "  - " }}\n',
    'fix: typo\nissue #12',
    { l: ['fix: typo', 'issue #12'] },
  ),
  prints(
    'regexReplaceAll indents a block, and data adds no key',
    't.yaml',
    'b: |\n{{ regexReplaceAll "(?m)^" .Env.X "  " }}\nz: 1\n',
    'a\rmore: 1',
    { b: 'a\rmore: 1\n', z: 1 },
  ),
  prints('toJson in dotenv', 'v.env.tmpl', 'T={{ .Env.X | toJson }}\n', 'https://h/?a=1&b=2', {
    T: 'https://h/?a=1&b=2',
  }),
  {
    name: "printed: a value doesn't depend on the size of the file",
    env: { X: 'one;two' },
    with: { select: '^titles' },
    files: {
      'a.yaml': `${Array.from({ length: 400 }, (_, i) => `k${i}: {{ "@" }}scope/p${i}\n`).join('')}titles:\n  - {{ join "\\n  - " (splitList ";" .Env.X) }}\n`,
    },
    outputs: { titles: 'one\ntwo' },
  },

  inGit(
    "mask: diff hides the revision's secret in a schema error",
    `echo 'password: ${SECRET}' > a.yaml; echo '{"properties":{"password":{}},"additionalProperties":false}' > s.json; commit
echo 'passwd: ${SECRET}' > a.yaml; lt diff HEAD --mask password --schema s.json a.yaml`,
    (r, assert) => assert(r.status === 1 && !(r.stdout + r.stderr).includes(SECRET), r.stderr),
  ),
  {
    name: 'mask: a quoted password in my.cnf',
    files: {
      'my.cnf': `[client]\npassword = "${SECRET}"\nskip-networking\n`,
      'u.yaml': raw`url: mysql://app:{{ .Data.client.password | trimAll "\"" }}@db`,
    },
    with: { mask: '**.password', set_print: true, summary: true },
    hides: [SECRET],
  },
  {
    name: 'mask: a TOML error still says something',
    files: { 'a.toml': `password = "${SECRET}"\nport = 80 80\n` },
    with: { mask: 'password' },
    fails: ['a.toml:2'],
    hides: [SECRET],
    check: (r, assert) => assert.doesNotMatch(r.stdout, /TOML: \*\*\*/),
  },

  matrix('a workflow expression, which nothing will evaluate', '  os: [linux, "${{ vars.RUNNER }}"]\n', {
    warns: ['line=2', '${{'],
  }),
  matrix(
    'numbers that the runner would print as 1E-05 and 1.23456789012346E+15',
    '  v: [0.00001, 1234567890123456]\n',
    { outputs: { matrix: '{"include":[{"v":"0.00001"},{"v":"1234567890123456"}]}', matrix_count: '2' } },
  ),
  matrix('nested keys that are one key to fromJSON', '  env: [{http_proxy: a, HTTP_PROXY: b}]\n', {
    warns: ['http_proxy', 'HTTP_PROXY'],
  }),
  {
    name: 'names: the command warns of what the Action would refuse',
    files: { 'w.yaml': 'teh: one\nTeh: two\n' },
    cli: ['w.yaml'],
    warns: ['case'],
  },

  inGit(
    'diff: an ignored .env is no change',
    `echo .env > .gitignore; echo 'url: {{ required "set HOST" .Env.HOST }}' > a.yaml; commit; echo HOST=x > .env; lt diff HEAD .env a.yaml`,
    says(''),
  ),
  inGit(
    'diff: a file outside a sparse checkout is not deleted',
    "mkdir -p p/a p/b; echo 'a: 1' > p/a/x.yaml; echo 'b: 1' > p/b/x.yaml; commit; git sparse-checkout set p/a; lt diff HEAD 'p/**/*.yaml'",
    says(''),
  ),
  inGit(
    'diff: in a subfolder, from a hook of a linked worktree',
    `mkdir p; echo 'a: 1' > p/a.yaml; commit; git worktree add -q ../w -b w
printf '#!/bin/sh\\ncd p && "$NODE" "$CLI" diff HEAD a.yaml\\n' > .git/hooks/pre-commit; chmod +x .git/hooks/pre-commit
cd ../w; echo 'a: 2' > p/a.yaml; commit 2>&1`,
    says('- a: 1\n+ a: 2\n'),
  ),

  check(
    'GITHUB_ENV beats the env: of the job',
    job(
      't',
      `      - run: echo "STAGE=qa" >> $GITHUB_ENV\n${plan('files: a.yaml, set_output: true, profiles: "${{ env.STAGE }}"')}${read('steps.p.outputs.q')}`,
      '    env:\n      STAGE: default\n',
    ),
    { 'a-qa.yaml': 'q: 1' },
  ),
  check(
    'a glob over actions meets one that is not composite',
    job('t', plan()),
    { '.github/actions/j/action.yml': 'name: j\nruns: {using: node24, main: i.js}\n' },
    { cli: ['check', WORKFLOW, '.github/actions/*/action.yml'] },
  ),
  check(
    'a local wrapper that is named load-testplan',
    job(
      't',
      `      - id: p\n        uses: ./.github/actions/load-testplan\n        with: {files: a.yaml}\n${read('steps.p.outputs.host')}`,
    ),
    {
      '.github/actions/load-testplan/action.yml': `name: w\ninputs: {files: {}}\noutputs:\n  host:\n    value: \${{ steps.p.outputs.db_host }}\nruns:\n  using: composite\n  steps:\n${plan('files: "${{ inputs.files }}", set_output: true')}`,
    },
  ),
  check(
    'a job that lacks needs: reads nothing',
    job('t', plan(), '    outputs:\n      h: ${{ steps.p.outputs.db_host }}\n') + job('u', read('needs.t.outputs.h')),
    {},
    { fails: ['needs'] },
  ),
  check(
    'the whole output under include: is no list',
    job('t', plan('files: a.yaml, matrix: matrix'), '    outputs:\n      m: ${{ steps.p.outputs.matrix }}\n') +
      job(
        'u',
        read('matrix.py'),
        '    needs: t\n    strategy:\n      matrix:\n        include: ${{ fromJSON(needs.t.outputs.m) }}\n',
      ),
    { 'a.yaml': 'matrix: {py: [1]}' },
    { fails: ['include'] },
  ),
  check(
    '3.10 under env: is 3.1 to the runner',
    job('t', plan('files: "py${{ env.PY }}.yaml", set_output: true'), '    env:\n      PY: 3.10\n'),
    { 'py3.10.yaml': 'a: 1' },
    { fails: ['py3.1.yaml'] },
  ),

  {
    name: "github: the API's reason for a refusal",
    env: github,
    with: { files: 'github:o/r/p.yaml', token: 'ghp_x' },
    serve: { '/repos/o/r/contents/p.yaml': refuses(403, 'Resource protected by organization SAML enforcement.') },
    fails: ['SAML'],
  },
  {
    name: 'github: an optional source at a ref that does not exist',
    env: github,
    files: { 'a.yaml': 'a: 1' },
    with: { files: 'a.yaml, optional:github:o/r/p.yaml@mian', token: 'ghp_x' },
    serve: { '/repos/o/r/contents/p.yaml': refuses(404, 'No commit found for the ref mian') },
    warns: ['mian'],
  },
  {
    name: 'github: a secondary rate limit is not retried at once',
    env: github,
    with: { files: 'github:o/r/p.yaml', token: 'ghp_x' },
    serve: { '/repos/o/r/contents/p.yaml': refuses(429, 'You have exceeded a secondary rate limit.') },
    fails: ['rate limit'],
    check: (r, assert) => assert.equal(r.requests.length, 1),
  },
  {
    name: 'remote: an answer that has more pages',
    with: { files: 'l=json:@URL@/items' },
    serve: { '/items': (response) => response.writeHead(200, { link: '</items?page=2>; rel="next"' }).end('[1]') },
    outputs: { l: '1' },
    warns: ['page'],
    again: { with: { files: 'l=json:@URL@/items?page=1' }, warns: false },
  },
];
