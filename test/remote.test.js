// Every server is on loopback. Names such as plans.test and github.com are only ever handed to a proxy of the test's own.
import { spawnSync } from 'node:child_process';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../src/source/remote/proxy.ts';
import { cases } from './support/cases.js';
import { action, serve, workspace } from './support/run.js';

const load = (inputs, env, beside) => action({ set_output: true, ...inputs }, { cwd: workspace(beside).dir, env });
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const answer = (status, headers, body) => (response) => response.writeHead(status, headers).end(body);
const once = (first) => (response, count) => (count === 1 ? first(response) : response.end('a: 1'));
const tries = (count) => (r, assert) => assert.equal(r.requests.length, count);
const files = '@URL@/p.yaml';
const onGitHub = { GITHUB_API_URL: '@URL@/api/v3', GITHUB_SERVER_URL: '@URL@' };
const hasOpenssl = !spawnSync('openssl', ['version']).error;

/** The fields of a case whose process runs this script first. */
const preloading = (script) => ({ beside: { 'first.cjs': script }, env: { NODE_OPTIONS: '--require ./first.cjs' } });
/** Lets a time-out of that many seconds pass in one. */
const hastening = (seconds) =>
  preloading(`const real = setTimeout;
    globalThis.setTimeout = (run, ms, ...rest) => real(run, ms === ${seconds * 1000} ? 1000 : ms, ...rest);`);
/** Prints each wait between tries, and skips it. */
const skippingWaits = preloading(
  "require('node:timers/promises').setTimeout = async (ms) => console.log(`waits ${Math.floor(ms / 1000)}`);",
);

/** A proxy that ends every tunnel at one server with these routes. `stalls` says which tunnels lead nowhere. */
async function tunnelsTo(routes, stalls = () => false) {
  const { dir, read } = workspace();
  const names = ['plans.test', 'github.com', 'api.github.com', 'raw.githubusercontent.com', 'raw.plans.test'];
  const subject = ['-subj', '/CN=test', '-addext', `subjectAltName=${names.map((name) => `DNS:${name}`)}`];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-keyout', 'key'];
  spawnSync('openssl', ['req', '-x509', ...key, '-out', 'cert', ...subject], { cwd: dir });
  const origin = await serve(routes, (handler) => createTlsServer({ key: read('key'), cert: read('cert') }, handler));
  const proxy = await serve({});
  const tunnels = [];
  proxy.server.on('connect', (request, client) => {
    onTestFinished(() => client.destroy());
    client.on('error', () => {}).write('HTTP/1.1 200 OK\r\n\r\n');
    if (stalls(tunnels.push(request.url))) return;
    const upstream = connect(origin.port, '127.0.0.1').on('error', () => client.destroy());
    client.pipe(upstream).pipe(client);
  });
  return {
    tunnels,
    requests: origin.requests,
    env: { HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: join(dir, 'cert') },
  };
}

describe('fetching', () => {
  cases([
    {
      name: 'an optional 404 or 410',
      serve: { '/q.yaml': 'a: 1', '/gone.yaml': answer(410) },
      with: { files: `optional:${files}, @URL@/q.yaml, optional:@URL@/gone.yaml` },
      outputs: { a: '1' },
      warns: false,
      check: tries(3),
    },
    {
      name: 'an optional 500 is tried three times',
      serve: { '/p.yaml': (res) => res.writeHead(500).end() },
      with: { files: `optional:${files}` },
      ...skippingWaits,
      fails: ['500'],
      check: tries(3),
    },
    {
      name: 'a 401 is not retried',
      serve: { '/p.yaml': (res) => res.writeHead(401).end() },
      with: { files },
      fails: ['401', 'token'],
      check: tries(1),
    },
    {
      name: 'a cut chunked body',
      serve: { '/p.yaml': (res) => res.write('a: 1\n', () => res.destroy()) },
      with: { files },
      ...skippingWaits,
      fails: ['cut'],
      check: tries(3),
    },
    {
      name: 'a silent server',
      serve: { '/p.yaml': (res) => res.write('a: 1\n') },
      with: { files },
      ...hastening(15),
      fails: ['timed out after 15 seconds without data'],
    },
    {
      name: 'a server that never ends',
      serve: { '/p.yaml': (res) => res.write('a: 1\n') },
      with: { files },
      ...hastening(120),
      fails: ['timed out after 120 seconds'],
    },
    {
      name: 'a loop of redirects',
      serve: { '/p.yaml': redirect('/p.yaml') },
      with: { files },
      fails: ['redirects more than 10'],
    },
    {
      name: 'a redirect to a file',
      serve: { '/p.yaml': redirect('file:///p.yaml') },
      with: { files },
      fails: ['HTTP URL'],
    },
    {
      name: 'a comma in a URL',
      serve: { '/a,b.yaml': 'a: 1' },
      with: { files: '@URL@/a%2Cb.yaml' },
      outputs: { a: '1' },
    },
    {
      name: 'a compressed body',
      serve: { '/p.yaml': (res) => res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a: 1')) },
      with: { files },
      outputs: { a: '1' },
    },
    {
      name: 'a body over the limit',
      serve: {
        '/p.yaml': (res) => res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(33 << 20))),
      },
      with: { files },
      fails: ['limit', '32 MiB'],
    },
  ]);

  test('sources are fetched side by side and merged in order', async () => {
    let first;
    const answerBoth = (second) => second.end('a: 2', () => first.end('a: 1\nb: 1'));
    let waiting;
    const { url } = await serve({
      '/1.yaml': (response) => {
        first = response;
        if (waiting) answerBoth(waiting);
      },
      '/2.yaml': (response) => {
        waiting = response;
        if (first) answerBoth(response);
      },
    });
    expect((await load({ files: `${url}/1.yaml, ${url}/2.yaml` })).outputs).toEqual({ a: '2', b: '1' });
  });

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

describe('waiting', () => {
  const date = 'Tue, 01 Jan 2030 00:00:00 GMT';
  const usedUp = (seconds) => ({
    date,
    'x-ratelimit-remaining': 0,
    'x-ratelimit-reset': Date.parse(date) / 1000 + seconds,
  });
  const waits = (name, first, seconds) => ({
    name: `waits for ${name}`,
    serve: { '/p.yaml': once(first) },
    with: { files },
    ...skippingWaits,
    outputs: { a: '1' },
    stdout: `waits ${seconds}\n`,
  });
  const stops = (name, first, ...fails) => ({
    name: `stops at ${name}`,
    serve: { '/p.yaml': once(first) },
    with: { files: `optional:${files}` },
    fails: ['rate limit', ...fails],
    check: tries(1),
  });
  cases([
    waits('Retry-After', answer(429, { 'retry-after': 8 }), 8),
    waits("a date, by the server's clock", answer(503, { date, 'retry-after': date.replace(':00 ', ':05 ') }), 5),
    waits("the end of GitHub's rate limit", answer(403, usedUp(3)), 3),
    stops('a Retry-After that is too far off', answer(429, { 'retry-after': 9 }), 'in 9 seconds'),
    stops('a long maintenance', answer(503, { 'retry-after': 3600 }), 'in 3600 seconds'),
    stops('a rate limit that ends late', answer(429, usedUp(1800)), 'in 1800 seconds', 'token'),
    stops('a rate limit that only the body names', answer(403, {}, '{"message": "A secondary rate limit"}')),
    {
      name: 'each address gets 2.5 seconds, and a time-out of any is tried again',
      serve: { '/p.yaml': 'a: 1' },
      with: { files },
      ...preloading(`const { Socket } = require('node:net');
        const real = Socket.prototype.connect;
        Socket.prototype.connect = function ([options]) {
          Socket.prototype.connect = real;
          console.log(options.autoSelectFamilyAttemptTimeout);
          this.connecting = true;
          setImmediate(() => this.destroy(new AggregateError([{ code: 'ENETUNREACH' }, { code: 'ETIMEDOUT' }])));
          return this;
        };`),
      outputs: { a: '1' },
      stdout: '2500\n',
    },
  ]);

  test.skipIf(!hasOpenssl)('a connection that never stands is tried again', async () => {
    const { env } = await tunnelsTo({ '/p.yaml': 'a: 1' }, (count) => count === 1);
    const hasty = hastening(15);
    const { outputs } = await load({ files: 'https://plans.test/p.yaml' }, { ...env, ...hasty.env }, hasty.beside);
    expect(outputs).toEqual({ a: '1' });
  });
});

describe("a URL's query and user", () => {
  const everywhere = { loglevel: 'TRACE', summary: true, set_print: true };
  const byQuery = (response, _, { url }) => response.end(decodeURIComponent(url.split('&text=')[1]));
  cases([
    {
      name: 'are in no warning, origin or log',
      serve: { '/p.yaml': 'a: x{{ .Env.UNSET }}\nb: main' },
      with: { files: `${files}?ref=main&any=hunter2#hunter2`, ...everywhere },
      warns: ['/p.yaml:1:'],
      prints: ["b='main'"],
      hides: ['hunter2', 'ref='],
    },
    {
      name: 'are in no error',
      serve: {},
      with: { files: `${files}?hunter2`, ...everywhere },
      fails: ['/p.yaml: the server answered 404'],
      hides: ['hunter2'],
    },
    ...['hun/ter2', 'hun?ter2', 'hun#ter2'].map((password) => ({
      name: `stay hidden where ${password} spoils the URL`,
      with: { files: `http://me:${password}@127.0.0.1/p.yaml` },
      fails: ['not a valid URL', '%2F'],
      hides: ['hun', 'ter2'],
    })),
    {
      name: 'still tell two sources apart',
      serve: { '/p.yaml': byQuery },
      with: {
        files: `${files}?k=hunter2&text=a:%201, ${files}?k=hunter2&text=b:%202`,
        schema: `${files}?&text=additionalProperties:%20false`,
      },
      fails: ['/p.yaml:1:1: a is not', '1 | a: 1', '/p.yaml (2):1:1: b is not', '1 | b: 2'],
      hides: ['hunter2'],
    },
  ]);

  test('a user and password are sent as Basic authorization, and not shown', async () => {
    const { port, requests } = await serve({ '/p.yaml': 'a: {{ .Env.UNSET }}' });
    const { stdout, summary } = await load({ files: `http://alice:p%40ss@127.0.0.1:${port}/p.yaml`, ...everywhere });
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('alice:p@ss')}`);
    expect(stdout).toContain(`http://127.0.0.1:${port}/p.yaml`);
    expect(stdout + summary).not.toMatch(/alice|40ss/);
  });

  cases([
    {
      name: 'reach the generated job less their credentials',
      serve: { '/p.yaml': 'a: 1' },
      with: {
        files: `${files}?key=plans/app-v2.yaml&sig=hunter2&code=FuncKey123456`,
        token: 't0ken',
        generate_job: true,
      },
      check({ read }) {
        expect(read('job_load_testplan.yml')).toMatch(
          /key=plans\/app-v2.yaml&sig=\$\{\{ secrets.*&code=\$\{\{ secrets/,
        );
        expect(read('job_load_testplan.yml')).not.toContain('t0ken');
      },
    },
  ]);
});

describe('GitHub', () => {
  const contents = '/api/v3/repos/o/r/contents';
  const finds = (source, path, ref, body = 'a: 1') => ({
    name: `${source} is ${path} at ${ref}`,
    serve: {
      [`${contents}/${path}`]: (response, _, { url }) =>
        response.writeHead(new URLSearchParams(url.split('?')[1]).get('ref') === ref ? 200 : 404).end(body),
    },
    env: onGitHub,
    with: { files: source, token: 'ghp_x' },
    outputs: { a: '1' },
  });
  const sha = '0123456789'.repeat(4);
  cases([
    finds('github:o/r/qa/p.yaml', 'qa/p.yaml', null),
    finds('github:o/r/p.md@@scope/web@1.2.3', 'p.md', '@scope/web@1.2.3', '---\na: 1\n---\ntext'),
    finds('github:o/r/@scope/p@2x.yaml@main', '@scope/p@2x.yaml', 'main'),
    finds('github:o/r/p@2x.yaml', 'p@2x.yaml', null),
    finds('github:o/r/plan@web@1', 'plan', 'web@1'),
    finds('@URL@/o/r/blob/a/b/c/d/e/f/qa/p.yaml', 'qa/p.yaml', 'a/b/c/d/e/f'),
    finds('@URL@/o/r/raw/refs/tags/web@1/p.yaml', 'p.yaml', 'refs/tags/web@1'),
    finds('@URL@/raw/o/r/refs/heads/fix/a/p.yaml', 'p.yaml', 'refs/heads/fix/a'),
    { ...finds(`@URL@/o/r/raw/${sha}/qa/p.yaml`, 'other', sha), outputs: {}, fails: ['404'], check: tries(1) },
    { name: 'no path', serve: {}, env: onGitHub, with: { files: 'github:o/r' }, fails: ['OWNER/REPO/PATH'] },
  ]);

  const entry = (type, more) => ({ name: 'p.json', path: 'p.json', sha, type, ...more });
  const answered = (name, body, expected, type = 'application/json') => ({
    name,
    serve: { [`${contents}/p.json`]: answer(200, { 'content-type': `${type}; charset=utf-8` }, JSON.stringify(body)) },
    env: onGitHub,
    with: { files: 'optional:github:o/r/p.json' },
    ...expected,
  });
  cases([
    answered('a directory', [entry('file'), entry('dir')], { fails: ['is a directory'] }),
    answered('a submodule', entry('submodule'), { fails: ['is a submodule'] }),
    answered('a symlink that leads out', entry('symlink', { target: '../x' }), { fails: ['is a symlink'] }),
    answered('a wrapped file', entry('file', { encoding: 'base64', content: btoa('{"a": 1}') }), { json: { a: 1 } }),
    answered(
      'a plan like a description',
      entry('symlink'),
      { json: entry('symlink') },
      'application/vnd.github.raw+json',
    ),
    answered('a plan with a type', { type: 'submodule', name: 'x' }, { json: { type: 'submodule', name: 'x' } }),
  ]);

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

describe('proxies', () => {
  test('plain HTTP goes through one, without the token', async () => {
    const proxy = await serve({ '/p.yaml': 'a: 1' });
    const env = { http_proxy: `http://me:p%40ss@127.0.0.1:${proxy.port}` };
    const { outputs, stdout } = await load({ files: 'http://plans.test/p.yaml', token: 'hunter2' }, env);
    expect(outputs).toEqual({ a: '1' });
    expect(proxy.requests).toMatchObject([
      { target: 'http://plans.test/p.yaml', headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` } },
    ]);
    expect(stdout).toMatch(/::warning.*token was not sent/);
  });

  test.skipIf(!hasOpenssl)('HTTPS goes through a tunnel, and is verified', async () => {
    const routes = { '/p.yaml': 'a: 1', '/down.yaml': redirect('http://127.0.0.1/p.yaml') };
    const { env, tunnels, requests } = await tunnelsTo(routes);

    expect((await load({ files: 'https://plans.test/p.yaml', token: 't0ken' }, env)).outputs).toEqual({ a: '1' });
    expect([tunnels, requests[0].query]).toEqual([['plans.test:443'], { token: 't0ken' }]);
    expect((await load({ files: 'https://plans.test/down.yaml' }, env)).stdout).toContain('from HTTPS to plain HTTP');
    expect((await load({ files: 'https://plans.test/p.yaml' }, { HTTPS_PROXY: env.HTTPS_PROXY })).stdout).toMatch(
      /::error.*certificate/,
    );
  });

  test.each([
    ['https://a.plans.test', 'other.test', true],
    ['https://a.plans.test', 'x, .plans.test', false],
    ['https://a.plans.test', 'plans.test:443', false],
    ['https://myplans.test', 'plans.test', true],
    ['https://a.plans.test', '*', false],
    ['https://localhost', '', false],
    ['http://a.plans.test', '', false],
  ])('%s with no_proxy "%s": %s', (url, no_proxy, proxied) => {
    expect(proxyFor(new URL(url), { https_proxy: 'proxy.test:8080', no_proxy })?.host).toBe(
      proxied ? 'proxy.test:8080' : undefined,
    );
  });
});
