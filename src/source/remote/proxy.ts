// Chooses a proxy from `https_proxy`, `http_proxy` and `no_proxy`, by the rules of GitHub's runner.
// @actions/http-client does the same but reads only `process.env`, and our library can be given another environment.
import { planError } from '../../model/problems.ts';
import type { Environment } from '../../run/variables.ts';

export function isLoopback({ hostname }: URL): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}

export function portOf(url: URL): string {
  return url.port || (url.protocol === 'https:' ? '443' : '80');
}

export function proxyFor(url: URL, env: Environment): URL | undefined {
  const name = url.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const written = env[name] || env[name.toUpperCase()];
  if (!written || isLoopback(url) || matchesNoProxy(url, env.no_proxy || env.NO_PROXY || '')) return undefined;
  const address = written.includes('://') ? written : `http://${written}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  throw planError('source', `${name} must be an http:// or https:// URL.`);
}

/** `example.com` and `.example.com` in `no_proxy` both match that host and its subdomains. `*` matches every host. */
function matchesNoProxy(url: URL, list: string): boolean {
  const hosts = [`.${url.hostname}`, `.${url.hostname}:${portOf(url)}`];
  return list
    .split(',')
    .map((entry) => entry.trim().toLowerCase())
    .some(
      (entry) => entry === '*' || (entry !== '' && hosts.some((host) => host.endsWith(entry.replace(/^\.?/, '.')))),
    );
}
