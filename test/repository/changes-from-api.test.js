import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serve, workspace } from '../support/run.js';
import { ALL_PACKAGES, ask, eventEnv, history, PACKAGES } from './helpers.js';

const [BASE, HEAD] = ['a'.repeat(40), 'b'.repeat(40)];
const FOLDERS = 'changedFiles "pkgs/*/"';
const COMPARE = `/repos/o/r/compare/${BASE}...${HEAD}`;
const PULL_FILES = '/repos/o/r/pulls/7/files';
const TREE = `/repos/o/r/git/trees/${HEAD}`;

const file = (filename, status = 'modified', more = {}) => ({ filename, status, ...more });
const docs = (count) => Array.from({ length: count }, (_, index) => file(`docs/${index}.md`));
const WEB = file('pkgs/web/main.js');
const json = (body, headers) => (response) => response.writeHead(200, headers).end(JSON.stringify(body));
const refusal = (status) => (response) => response.writeHead(status).end('{}');
const comparison = (files, status = 'ahead') => json({ status, files });
/** Pages of 100, up to the API's 3,000 files. */
const pages = (files) => (response, _, request) => {
  const page = Number(new URL(request.url, 'http://localhost').searchParams.get('page'));
  const isLast = page * 100 >= Math.min(files.length, 3000);
  json(files.slice((page - 1) * 100, page * 100), isLast ? {} : { link: '<next>; rel="next"' })(response);
};

const PUSH = ['push', { ref: 'refs/heads/main', before: BASE, after: HEAD }];
const pull = (count) => [
  'pull_request',
  { pull_request: { number: 7, changed_files: count, base: { sha: BASE }, head: { sha: HEAD } } },
];

async function askApi(event, routes, { cwd = workspace(PACKAGES).dir, calls = [FOLDERS], variables, ...options } = {}) {
  const { url, requests } = await serve(routes);
  const github = { GITHUB_API_URL: url, GITHUB_SERVER_URL: url, GITHUB_REPOSITORY: 'o/r', GITHUB_SHA: HEAD };
  const env = { ...eventEnv(...event), ...github, GITHUB_ACTIONS: 'true', ...variables };
  return { ...(await ask(cwd, calls, { env, githubToken: 'ghs_own', ...options })), requests };
}

test.each([
  ['299 files of a push', PUSH, { [COMPARE]: comparison([...docs(298), WEB]) }, 1],
  ["a pull request's own commits", pull(1), { [COMPARE]: comparison([WEB], 'diverged'), [PULL_FILES]: pages([]) }, 1],
  ['a pull request without contents: read', pull(1), { [COMPARE]: refusal(404), [PULL_FILES]: pages([WEB]) }, 2],
  [
    'a pull request of unknown size',
    pull(),
    { [COMPARE]: comparison(docs(300)), [PULL_FILES]: pages([...docs(300), WEB]) },
    5,
  ],
  [
    'what a comparison left out',
    pull(2),
    { [COMPARE]: comparison(docs(1)), [PULL_FILES]: pages([...docs(1), WEB]) },
    2,
  ],
  ['2,999 files of a pull request', pull(2999), { [PULL_FILES]: pages([...docs(2998), WEB]) }, 30],
  [
    'a merge group',
    ['merge_group', { merge_group: { base_sha: BASE, head_sha: HEAD } }],
    { [COMPARE]: comparison([WEB]) },
    1,
  ],
  [
    'a new branch',
    ['push', { ref: 'refs/heads/topic', before: '0'.repeat(40), after: HEAD }],
    { [`/repos/o/r/compare/main...${HEAD}`]: comparison([WEB], 'diverged') },
    1,
  ],
])('the API lists %s', async (_, event, routes, count) => {
  const { requests, ...result } = await askApi(event, routes, { calls: [FOLDERS, 'changed "pkgs/api/**"'] });
  expect(result).toEqual({ answers: [['pkgs/web'], false], warnings: [] });
  expect(requests).toHaveLength(count);
});

test.each([
  ['300 files of a push', PUSH, { [COMPARE]: comparison(docs(300)) }, '300 files'],
  ['3,000 files of a pull request', pull(3000), { [PULL_FILES]: pages(docs(3000)) }, '3,000 files'],
  ['more files than the event said', pull(400), { [PULL_FILES]: pages(docs(3001)) }, '3,000 files'],
  ['fewer files than the event said', pull(400), { [PULL_FILES]: pages(docs(399)) }, "399 of the pull request's 400"],
  ['a refusal', PUSH, { [COMPARE]: refusal(403) }, 'contents: read'],
  ['an answer without files', PUSH, { [COMPARE]: json({ status: 'ahead' }) }, 'without a list'],
  ['an answer that is no JSON', pull(400), { [PULL_FILES]: '<html>' }, 'without a list'],
  ['a connection that breaks', PUSH, { [COMPARE]: (response) => response.destroy() }, 'request failed'],
  [
    'a later page that fails',
    pull(400),
    { [PULL_FILES]: (...args) => (args[1] === 1 ? pages(docs(400)) : refusal(422))(...args) },
    '422',
  ],
])('everything counts as changed after %s', async (_, event, routes, reason) => {
  const { answers, warnings } = await askApi(event, routes, { calls: [FOLDERS, 'changed "none"'] });
  expect([answers, warnings]).toEqual([[ALL_PACKAGES, true], [expect.stringContaining(reason)]]);
  expect(warnings[0]).toContain('fetch-depth: 0');
});

test.each(['diverged', 'behind'])('a push that is %s was forced', async (status) => {
  expect(await askApi(PUSH, { [COMPARE]: comparison([], status) })).toMatchObject({
    answers: [ALL_PACKAGES],
    warnings: [],
  });
});

test('a rename counts under both names, a copy under one, and a submodule for what it holds', async () => {
  const files = [
    file('pkgs/web/moved.js', 'renamed', { previous_filename: 'pkgs/api/moved.js' }),
    file('pkgs/web/copy.js', 'copied', { previous_filename: 'pkgs/old/main.js' }),
    file('pkgs/gone/main.js', 'removed'),
    file('pkgs/lib', 'modified', { patch: `@@ -1 +1 @@\n-Subproject commit ${BASE}\n+Subproject commit ${HEAD}` }),
  ];
  const calls = [FOLDERS, 'changedFiles "pkgs/*/*.js"', 'changed "pkgs/lib/src/*.c"'];
  expect((await askApi(PUSH, { [COMPARE]: comparison(files) }, { calls })).answers).toEqual([
    ['pkgs/api', 'pkgs/lib', 'pkgs/web'],
    ['pkgs/web/copy.js', 'pkgs/web/moved.js'],
    true,
  ]);
});

test('without a checkout, the API also says which folders exist', async () => {
  const cwd = workspace().dir;
  const tree = json({
    tree: [{ path: 'pkgs', type: 'tree' }, ...ALL_PACKAGES.map((path) => ({ path: `${path}/x`, type: 'blob' }))],
  });
  const deletions = comparison([file('pkgs/api/y', 'removed'), file('pkgs/gone/y', 'removed')]);
  expect((await askApi(PUSH, { [COMPARE]: deletions, [TREE]: tree }, { cwd })).answers).toEqual([['pkgs/api']]);
  expect((await askApi(PUSH, { [COMPARE]: deletions }, { cwd })).answers).toEqual([['pkgs/api', 'pkgs/gone']]);
  expect((await askApi(['schedule', {}], { [TREE]: tree }, { cwd })).answers).toEqual([ALL_PACKAGES]);
  const cutShort = json({ tree: [], truncated: true });
  await expect(askApi(['schedule', {}], { [TREE]: cutShort }, { cwd })).rejects.toThrow('actions/checkout');
});

test('a shallow clone asks the API about changed_base, and adds what is not committed', async () => {
  const repo = history();
  repo.git('checkout', '-qb', 'topic');
  const head = repo.add({ 'pkgs/web/main.js': '2' });
  const cwd = repo.clone(['--depth=1']);
  writeFileSync(`${cwd}/pkgs/old/new.js`, '');
  const routes = {
    [`/repos/o/r/compare/release/1...${head}`]: comparison([WEB], 'diverged'),
    [`/repos/o/r/compare/${head}~1...${head}`]: comparison([WEB]),
    [`/repos/o/r/compare/down...${head}`]: refusal(403),
  };
  for (const changedBase of ['origin/release/1', 'HEAD~1']) {
    expect((await askApi(PUSH, routes, { cwd, changedBase })).answers).toEqual([['pkgs/old', 'pkgs/web']]);
  }
  expect((await askApi(PUSH, routes, { cwd, changedBase: 'down' })).answers).toEqual([ALL_PACKAGES]);
  await expect(askApi(PUSH, routes, { cwd, changedBase: 'mian' })).rejects.toThrow('"mian" was not found');
});

test("a token for another repository is followed by the workflow's, and another server's is never sent", async () => {
  const routes = {
    [COMPARE]: (...args) =>
      (args[2].headers.authorization === 'Bearer ghs_own' ? comparison([WEB]) : refusal(404))(...args),
  };
  const sent = async (token) => {
    const { answers, requests } = await askApi(PUSH, routes, { token });
    expect(answers).toEqual([['pkgs/web']]);
    return requests.map(({ headers }) => headers.authorization);
  };
  expect(await sent('ghp_plans')).toEqual(['Bearer ghp_plans', 'Bearer ghs_own']);
  expect(await sent('intranet-key')).toEqual(['Bearer ghs_own']);
});

test('where git is not installed, the API answers for a clone too', async () => {
  const options = { cwd: history().dir, variables: { PATH: workspace().dir } };
  const listed = await askApi(PUSH, { [COMPARE]: comparison([WEB]) }, options);
  expect(listed).toMatchObject({ answers: [['pkgs/web']], warnings: [] });
  expect(await askApi(PUSH, { [COMPARE]: refusal(403) }, options)).toMatchObject({
    answers: [ALL_PACKAGES],
    warnings: [expect.stringMatching(/git can't read.*must also be installed/s)],
  });
});

test('a plan that does not ask makes no request', async () => {
  const { answers, requests } = await askApi(PUSH, {}, { calls: ['glob "pkgs/*/"'] });
  expect([answers, requests]).toEqual([[ALL_PACKAGES], []]);
});
