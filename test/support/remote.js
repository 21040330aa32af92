// Servers, proxies and clocks for the tests of remote sources. Every server is on loopback: host names such as
// plans.test and github.com are only ever sent to a proxy that the test has started.
import { spawnSync } from 'node:child_process';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { action, serve, workspace } from './run.js';

export const load = (inputs, env, beside) =>
  action({ set_output: true, ...inputs }, { cwd: workspace(beside).dir, env });
export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
export const answer = (status, headers, body) => (response) => response.writeHead(status, headers).end(body);
export const once = (first) => (response, count) => (count === 1 ? first(response) : response.end('a: 1'));
export const tries = (count) => (r, assert) => assert.equal(r.requests.length, count);
export const files = '@URL@/p.yaml';
export const onGitHub = { GITHUB_API_URL: '@URL@/api/v3', GITHUB_SERVER_URL: '@URL@' };
export const hasOpenssl = !spawnSync('openssl', ['version']).error;

/** The fields of a case whose process runs this script first. */
export const preloading = (script) => ({
  beside: { 'first.cjs': script },
  env: { NODE_OPTIONS: '--require ./first.cjs' },
});
/** Lets a time-out of that many seconds pass in one. */
export const hastening = (seconds) =>
  preloading(`const real = setTimeout;
    globalThis.setTimeout = (run, ms, ...rest) => real(run, ms === ${seconds * 1000} ? 1000 : ms, ...rest);`);
/** Prints each wait between tries, and skips it. */
export const skippingWaits = preloading(
  "require('node:timers/promises').setTimeout = async (ms) => console.log(`waits ${Math.floor(ms / 1000)}`);",
);

/** A proxy that ends every tunnel at one server with these routes. `stalls` says which tunnels lead nowhere. */
export async function tunnelsTo(routes, stalls = () => false) {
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
