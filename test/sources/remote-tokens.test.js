import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { answer, files, hasOpenssl, load, once, onGitHub, redirect, tunnelsTo } from '../support/remote.js';
import { serve } from '../support/run.js';

describe('fetching', () => {
  test.each(['hunter2', 'ghs_hunter2'])('the token %s follows no redirect to another origin', async (token) => {
    const other = await serve({ '/q.yaml': 'a: 1' });
    const home = await serve({
      '/p.yaml': (response, _, request) => redirect(other.url + request.url.replace('p', 'q'))(response),
    });
    const { outputs } = await load({ files: `${home.url}/p.yaml`, token }, { GITHUB_SERVER_URL: home.url });
    expect(outputs).toEqual({ a: '1' });
    expect(JSON.stringify(home.requests)).toContain(token);
    expect(JSON.stringify(other.requests)).not.toContain(token);
  });
});

describe('GitHub', () => {
  const contents = '/api/v3/repos/o/r/contents';

  const sent =
    (...tokens) =>
    (r, assert) =>
      assert.deepEqual(
        r.requests.map(({ headers, query }) => headers.authorization ?? query.token),
        tokens,
      );
  const served = {
    serve: { [`${contents}/p.yaml`]: 'a: 1', '/p.yaml': 'b: 2', '/o/r/raw/main/p.yaml': 'c: 3' },
    env: onGitHub,
  };
  cases([
    {
      name: 'github_token goes with a github: source',
      ...served,
      with: { files: 'github:o/r/p.yaml', github_token: 'ghs_own', loglevel: 'TRACE' },
      hides: ['ghs_own'],
      check: sent('Bearer ghs_own'),
    },
    {
      name: 'github_token goes with no URL',
      ...served,
      with: { files: `${files}, @URL@/o/r/raw/main/p.yaml, @URL@/o/r/blob/main/p.yaml`, github_token: 'ghs_own' },
      outputs: { a: '1', b: '2', c: '3' },
      check: sent(undefined, undefined, undefined),
    },
    {
      name: 'token comes before github_token',
      ...served,
      with: { files: 'github:o/r/p.yaml', token: 'given', github_token: 'ghs_own' },
      check: sent('Bearer given'),
    },
    {
      name: 'a public file loads though github_token is refused',
      serve: { [`${contents}/p.yaml`]: once(answer(403)) },
      env: onGitHub,
      with: { files: 'github:o/r/p.yaml', github_token: 'ghs_own' },
      outputs: { a: '1' },
      check: sent('Bearer ghs_own', undefined),
    },
    {
      name: 'a private one is not skipped for it',
      serve: { [`${contents}/p.yaml`]: (response, count) => response.writeHead(count === 1 ? 403 : 404).end() },
      env: onGitHub,
      with: { files: 'optional:github:o/r/p.yaml', github_token: 'ghs_own' },
      fails: ['403', 'contents: read'],
    },
    {
      name: 'a skipped source warns only without a token',
      ...served,
      with: { files: 'optional:github:o/r/q.yaml' },
      warns: ['github:o/r/q.yaml was skipped', 'token'],
      again: { env: onGitHub, with: { files: 'optional:github:o/r/q.yaml', github_token: 'ghs_own' }, warns: false },
    },
  ]);
});

describe.skipIf(!hasOpenssl)('a GitHub token', () => {
  const routes = Object.fromEntries(
    ['/repos/o/r/contents/p.yaml', '/api/v3/repos/o/r/contents/p.yaml', '/o/r/main/p.yaml', '/p.yaml'].map((path) => [
      path,
      'a: 1',
    ]),
  );
  const enterprise = { GITHUB_SERVER_URL: 'https://plans.test', GITHUB_API_URL: 'https://plans.test/api/v3' };
  const sources = [
    'https://raw.githubusercontent.com/o/r/main/p.yaml',
    'https://github.com/o/r/blob/main/p.yaml',
    'https://github.com/p.yaml',
    'https://raw.plans.test/p.yaml',
    'github:o/r/p.yaml',
  ];
  const onGitHubCom = ['api.github.com +', 'api.github.com +', 'api.github.com +', 'github.com +', 'raw.plans.test'];
  const anonymous = ['api.github.com', 'github.com', 'raw.githubusercontent.com'];

  test.each([
    ...['ghp_', 'gho_', 'ghu_', 'ghs_', 'ghr_', 'github_pat_'].map((prefix) => [prefix, 'github.com', {}, onGitHubCom]),
    ['ghp_', 'another server', enterprise, [...anonymous, 'plans.test +', 'raw.plans.test +']],
    [
      'ghs_',
      'a server whose API is unknown',
      { GITHUB_SERVER_URL: 'https://plans.test' },
      [...anonymous, 'api.github.com', 'raw.plans.test +'],
    ],
  ])('%s of %s goes only there', async (prefix, _, server, expected) => {
    const { env, requests } = await tunnelsTo(routes);
    const { outputs } = await load({ files: sources.join(), token: `${prefix}x` }, { ...env, ...server });
    expect(outputs).toEqual({ a: '1' });
    const seen = requests.map(
      (request) => request.headers.host + (JSON.stringify(request).includes(prefix) ? ' +' : ''),
    );
    expect(seen.sort()).toEqual(expected.toSorted());
  });

  test('that was kept from github.com is named when a file seems absent', async () => {
    const { env } = await tunnelsTo({});
    const { stdout } = await load(
      { files: `optional:${sources[0]}, ${sources[1]}`, token: 'ghp_x' },
      { ...env, ...enterprise },
    );
    expect(stdout).toMatch(/::warning.*was skipped.*token was not sent.*\n::error.*404.*token was not sent/);
  });
});
