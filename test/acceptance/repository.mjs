// The input `template`, and the functions that read the repository. The API's shapes and limits are GitHub's.
import { inGit, says } from './faults.mjs';

const TREE = {
  'pkgs/web/package.json': '{"name":"@acme/web"}',
  'pkgs/api/package.json': '{"name":"@acme/api"}',
  'pkgs/api/README.md': 'x',
  'pkgs/.cache/x': '',
  'pkgs/notes.txt': '',
};
export const inline = (name, template, more) => ({
  name,
  beside: TREE,
  ...more,
  with: { template, read_repo: true, ...more.with },
});

/** Weights go in as a file, and the slowest shard may take `most`. */
export const shards = (name, count, weights, most) => ({
  name: `shard: ${name}`,
  files: { 'w.json': JSON.stringify({ w: Object.fromEntries(weights.map((w, i) => [`t${i}`, w])) }) },
  with: { template: `s: {{ shard ${count} (keys .Data.w) .Data.w | toJson }}`, json_keys: 's', select: '^s' },
  check(r, assert) {
    const parts = JSON.parse(r.outputs.s);
    assert.deepEqual(parts.flat().sort(), weights.map((_, i) => `t${i}`).sort());
    assert.equal(parts.length, count);
    const slowest = Math.max(...parts.map((part) => part.reduce((sum, item) => sum + weights[item.slice(1)], 0)));
    assert(slowest <= most, `the slowest shard takes ${slowest}`);
  },
});

/** A repository with three packages, then `change`, then the command with `flags`. */
export const ASK = `'{web: {{ changed "pkgs/web/**" }}, api: {{ changed "pkgs/api/**" "!**/*.md" }}, dirs: {{ changedFiles "pkgs/*/" | toJson }} }'`;
export const afterChange = (name, change, flags, expected) =>
  inGit(
    `changed: ${name}`,
    `for p in web api old; do mkdir -p pkgs/$p; echo $p > pkgs/$p/main.js; done; commit; first=$(git rev-parse HEAD)\n${change}\nlt --read-repo --format json --template ${ASK} ${flags}`,
    (r, assert) => assert.deepEqual(r.status || JSON.parse(r.stdout), expected, r.stdout + r.stderr),
  );
export const ALL = { web: true, api: true, dirs: ['pkgs/api', 'pkgs/old', 'pkgs/web'] };
export const push = (ref, before) => `export GITHUB_EVENT_NAME=push GITHUB_REF=${ref} GITHUB_SHA=$(git rev-parse HEAD)
echo '{"ref":"${ref}","before":"'${before}'","after":"'$GITHUB_SHA'","repository":{"default_branch":"main"}}' > ../event.json`;

/** GitHub's API for the pull request 7 of o/r, whose changes are `files`. Comparisons give 300 of them, and pages 3,000 in all. */
export function api(files, status = 'ahead') {
  const json = (response, body, headers) =>
    response.writeHead(200, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  const compare = (response) => json(response, { status, files: files.slice(0, 300) });
  const pages = (response, _, request) => {
    const query = new URL(request.url, 'http://127.0.0.1').searchParams;
    const [size, page] = [Math.min(100, Number(query.get('per_page') ?? 30)), Number(query.get('page') ?? 1)];
    const listed = files.slice(0, 3000);
    const link = `<http://${request.headers.host}/repos/o/r/pulls/7/files?per_page=${size}&page=${page + 1}>; rel="next"`;
    json(response, listed.slice((page - 1) * size, page * size), page * size < listed.length ? { link } : {});
  };
  return new Proxy(
    {},
    {
      get: (_, route) =>
        route === '/repos/o/r/pulls/7/files'
          ? pages
          : String(route).startsWith('/repos/o/r/compare/')
            ? compare
            : undefined,
    },
  );
}
export const modified = (filename) => ({ filename, status: 'modified' });
export const docs = (count) => Array.from({ length: count }, (_, i) => modified(`docs/${i}.md`));
const [BASE, HEAD] = ['a'.repeat(40), 'b'.repeat(40)];
export const onGithub = (name, eventName, event, serve, more) =>
  inline(`changed: ${name}`, 'web: {{ changed "pkgs/web/**" }}\napi: {{ changed "pkgs/api/**" }}', {
    env: {
      GITHUB_API_URL: '@URL@',
      GITHUB_SERVER_URL: '@URL@',
      GITHUB_REPOSITORY: 'o/r',
      GITHUB_EVENT_NAME: eventName,
      GITHUB_SHA: HEAD,
      GITHUB_REF: eventName === 'pull_request' ? 'refs/pull/7/merge' : 'refs/heads/main',
    },
    event: { repository: { default_branch: 'main' }, ...event },
    serve,
    with: { github_token: 'ghs_x' },
    ...more,
  });
export const pull = (name, files, more) =>
  onGithub(
    name,
    'pull_request',
    {
      number: 7,
      pull_request: { number: 7, changed_files: files.length, base: { sha: BASE, ref: 'main' }, head: { sha: HEAD } },
    },
    api(files),
    more,
  );
export const PUSH = { ref: 'refs/heads/main', before: BASE, after: HEAD };

export default [
  {
    name: 'template: with no file',
    env: { T: "it's: #1" },
    with: { template: "title: '{{ .Env.T }}'" },
    outputs: { title: "it's: #1" },
  },
  {
    name: 'template: after the files and before values',
    files: { 'a.yaml': 'a: 1\nc: 1' },
    with: { template: 'b: {{ add .Data.a 1 }}\nc: 2', values: 'c: 3' },
    outputs: { a: '1', c: '3', b: '2' },
  },
  { name: 'template: an error has its line', with: { template: 'a: 1\nb: {{ nope }}' }, fails: ['template:2'] },

  { name: 'read_repo: off unless asked for', files: { 'a.yaml': 'a: {{ glob "*" }}' }, fails: ['read_repo'] },
  inline('glob: folders', 'l: {{ glob "pkgs/*/" | toJson }}', { outputs: { l: 'pkgs/api\npkgs/web' } }),
  inline('glob: files, less some', 'l: {{ glob "pkgs/**" "!**/*.json" | toJson }}', {
    outputs: { l: 'pkgs/api/README.md\npkgs/notes.txt' },
  }),
  inline('glob: nothing', 'n: {{ glob "none/*" | len }}', { outputs: { n: '0' }, warns: false }),
  inline(
    'readFile: a job for each package',
    'm:\n{{- range glob "pkgs/*/" }}\n  - dir: {{ . }}\n    name: {{ (readFile (print . "/package.json") | fromJson).name }}\n{{- end }}',
    {
      with: { matrix: 'm' },
      outputs: {
        m: '{"include":[{"dir":"pkgs/api","name":"@acme/api"},{"dir":"pkgs/web","name":"@acme/web"}]}',
        m_count: '2',
      },
    },
  ),
  inline('readFile: the text is data', 'a: "{{ readFile "n.txt" }}"', {
    beside: { 'n.txt': '"\nb: !env K {{ .Env.K }}\n' },
    env: { K: 'k' },
    outputs: { a: '"\nb: !env K {{ .Env.K }}\n' },
  }),
  inline('readFile: not outside the workspace', 'a: {{ readFile .Env.GITHUB_EVENT_PATH }}', { fails: ['workspace'] }),
  inline("readFile: not git's own files", 'a: {{ readFile ".git/config" }}', {
    beside: { '.git/config': 'x' },
    fails: ['.git'],
  }),
  inGit(
    'glob: diff gives the revision its own files',
    `mkdir -p p/a; touch p/a/x; echo 'l: {{ glob "p/*/" | toJson }}' > a.yaml; commit; mkdir p/b; touch p/b/x; lt diff HEAD --read-repo a.yaml`,
    says('- l: ["p/a"]\n+ l: ["p/a","p/b"]\n'),
  ),

  afterChange(
    'since the branch left its base, uncommitted work included',
    'git checkout -qb f; echo 1 > pkgs/api/README.md; commit; git checkout -q main; echo 1 >> pkgs/api/main.js; commit; git checkout -q f; echo 1 > pkgs/web/new.js',
    '--changed-base main',
    { web: true, api: false, dirs: ['pkgs/api', 'pkgs/web'] },
  ),
  afterChange('a folder that is gone gets no job', 'git rm -qr pkgs/old; commit', '--changed-base HEAD~', {
    web: false,
    api: false,
    dirs: [],
  }),
  afterChange(
    'a push to the default branch, of two commits',
    `echo 1 >> pkgs/web/main.js; commit; echo 1 > x; commit; ${push('refs/heads/main', '$first')}`,
    '--event ../event.json',
    { web: true, api: false, dirs: ['pkgs/web'] },
  ),
  afterChange('with nothing to compare, everything', '', '', ALL),
  afterChange('a base that does not exist', '', '--changed-base mian', 1),

  pull('a pull request', [modified('pkgs/web/a.js')], {
    outputs: { web: 'true', api: 'false' },
    warns: false,
    check: (r, assert) => assert.match(r.requests[0].headers.authorization, /ghs_x/),
  }),
  pull('a pull request of 450 files', [...docs(449), modified('pkgs/api/a.js')], {
    outputs: { web: 'false', api: 'true' },
  }),
  pull('a pull request past the limit of the API', docs(3100), {
    outputs: { web: 'true', api: 'true' },
    warns: ['fetch-depth'],
  }),
  onGithub('a push', 'push', PUSH, api([{ filename: 'pkgs/api/a.js', status: 'removed' }]), {
    outputs: { web: 'false', api: 'true' },
  }),
  onGithub('an API that refuses', 'push', PUSH, {}, { outputs: { web: 'true', api: 'true' }, warns: ['fetch-depth'] }),
  onGithub('a nightly run', 'schedule', {}, api([]), {
    outputs: { web: 'true', api: 'true' },
    warns: false,
    check: (r, assert) => assert.equal(r.requests.length, 0),
  }),

  shards('one slow file', 3, [1, 1, 9, 2, 3, 4, 1, 6], 9),
  {
    name: 'shard: no weights, and fewer items than shards',
    with: {
      template:
        'a: {{ shard 2 (list "a" "b" "c" "d") | first | len }}\nb: {{ shard 5 (list "a" "b") | len }}\nc: {{ shard 5 list | len }}',
    },
    outputs: { a: '2', b: '2', c: '0' },
  },
  {
    name: 'sortVersions',
    files: { 'a.yaml': 'v: [3.10, 3.9, 3.11.0-rc.1, 3.11.0, v3.2]' },
    with: { template: 'v: {{ sortVersions .Data.v | join " " }}' },
    outputs: { v: 'v3.2 3.9 3.10 3.11.0-rc.1 3.11.0' },
  },
];
