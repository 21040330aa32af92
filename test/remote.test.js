// Every server is on loopback. The name plans.test is only ever handed to a proxy of the test's own.
import { spawnSync } from 'node:child_process';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { GitHubHosts } from '../src/source/remote/github-address.ts';
import { proxyFor } from '../src/source/remote/proxy.ts';
import { cases } from './support/cases.js';
import { action, serve, workspace } from './support/run.js';

const load = (inputs, env) => action({ set_output: true, ...inputs }, { cwd: workspace().dir, env });
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const tries = (count) => (r, assert) => assert.equal(r.requests.length, count);
const files = '@URL@/p.yaml';
const onGitHub = { GITHUB_API_URL: '@URL@/api/v3', GITHUB_SERVER_URL: '@URL@' };

describe('fetching', () => {
  cases([
    {
      name: 'an optional 404',
      serve: { '/q.yaml': 'a: 1' },
      with: { files: `optional:${files}, @URL@/q.yaml` },
      outputs: { a: '1' },
      check: tries(2),
    },
    {
      name: 'an optional 500 is tried three times',
      serve: { '/p.yaml': (res) => res.writeHead(500).end() },
      with: { files: `optional:${files}` },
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
      name: 'a long Retry-After is bounded',
      serve: { '/p.yaml': (res, n) => (n === 1 ? res.writeHead(429, { 'retry-after': 3600 }).end() : res.end('a: 1')) },
      with: { files },
      outputs: { a: '1' },
    },
    {
      name: 'a cut chunked body',
      serve: { '/p.yaml': (res) => res.write('a: 1\n', () => res.destroy()) },
      with: { files },
      fails: ['cut'],
    },
    {
      name: 'a silent server',
      serve: { '/p.yaml': (res) => res.write('a: 1\n') },
      with: { files },
      fails: ['timed out'],
    },
    {
      name: 'a loop of redirects',
      serve: { '/p.yaml': redirect('/p.yaml') },
      with: { files },
      fails: ['redirects more than'],
    },
    {
      name: 'a redirect to a file',
      serve: { '/p.yaml': redirect('file:///p.yaml') },
      with: { files },
      fails: ['HTTP URL'],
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
    {
      name: 'a token in the URL is hidden',
      serve: {},
      with: { files: `${files}?token=hunter2`, loglevel: 'TRACE' },
      fails: ['404'],
      hides: ['hunter2'],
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

describe('GitHub', () => {
  const path = '/api/v3/repos/acme/plans/contents/qa/p.yaml';
  const onBranch = (response, _, request) =>
    response.writeHead(request.url.endsWith('ref=fix%2Fa') ? 200 : 404).end('a: 1');
  cases([
    {
      name: 'a blob URL on a branch with a slash',
      serve: { [path]: onBranch },
      env: onGitHub,
      with: { files: '@URL@/acme/plans/blob/fix/a/qa/p.yaml', token: 'ghp_x' },
      outputs: { a: '1' },
      check: (r, assert) => assert.equal(r.requests.at(-1).headers.authorization, 'Bearer ghp_x'),
    },
    {
      name: 'no token and no ref',
      serve: { [path]: 'a: 1' },
      env: onGitHub,
      with: { files: 'github:acme/plans/qa/p.yaml' },
      outputs: { a: '1' },
      check: (r, assert) =>
        assert.deepEqual([r.requests[0].query, r.requests[0].headers.authorization], [{}, undefined]),
    },
    {
      name: 'a directory',
      serve: { [path]: (res) => res.writeHead(200, { 'content-type': 'application/json' }).end('[{"name": "x"}]') },
      env: onGitHub,
      with: { files: 'github:acme/plans/qa/p.yaml' },
      fails: ['directory'],
    },
    { name: 'no path', serve: {}, env: onGitHub, with: { files: 'github:acme/plans' }, fails: ['OWNER/REPO/PATH'] },
  ]);

  test('addresses', () => {
    const hosts = new GitHubHosts({});
    expect(hosts.parseUrl(new URL('https://raw.githubusercontent.com/o/r/refs/heads/main/p.yaml'))).toEqual({
      api: 'https://api.github.com',
      owner: 'o',
      repo: 'r',
      readings: [{ ref: 'main', path: 'p.yaml' }],
    });
    expect(
      ['https://github.com/x', 'https://github.com.plans.test/', 'http://github.com/'].map((url) =>
        hosts.includes(new URL(url)),
      ),
    ).toEqual([true, false, false]);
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

  test.skipIf(spawnSync('openssl', ['version']).error)('HTTPS goes through a tunnel, and is verified', async () => {
    const { dir, read } = workspace();
    const subject = ['-subj', '/CN=plans.test', '-addext', 'subjectAltName=DNS:plans.test'];
    spawnSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', 'key', '-out', 'cert', ...subject],
      { cwd: dir },
    );
    const routes = { '/p.yaml': 'a: 1', '/down.yaml': redirect('http://127.0.0.1/p.yaml') };
    const origin = await serve(routes, (handler) => createTlsServer({ key: read('key'), cert: read('cert') }, handler));
    const proxy = await serve({});
    const tunnels = [];
    proxy.server.on('connect', (request, client) => {
      tunnels.push(request.url);
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      const upstream = connect(origin.port, '127.0.0.1');
      for (const socket of [client, upstream]) socket.on('error', () => socket.destroy());
      client.pipe(upstream).pipe(client);
    });
    const env = { HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: join(dir, 'cert') };

    expect((await load({ files: 'https://plans.test/p.yaml', token: 't0ken' }, env)).outputs).toEqual({ a: '1' });
    expect([tunnels, origin.requests[0].query]).toEqual([['plans.test:443'], { token: 't0ken' }]);
    expect((await load({ files: 'https://plans.test/down.yaml' }, env)).stdout).toContain('from HTTPS to plain HTTP');
    expect((await load({ files: 'https://plans.test/p.yaml' }, { HTTPS_PROXY: proxy.url })).stdout).toMatch(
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
