import { describe, expect, test } from 'vitest';
import { proxyFor } from '../../src/source/remote/proxy.ts';
import { hasOpenssl, load, redirect, tunnelsTo } from '../support/remote.js';
import { serve } from '../support/run.js';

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
