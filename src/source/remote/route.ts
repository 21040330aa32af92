// Which way a source is fetched, and which token may go along.
import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Options } from '../../options/table.ts';
import { isGitHubToken } from '../credentials.ts';
import { type Credential, download } from './download.ts';
import { readRepositoryFile } from './github.ts';
import { type GitHubHosts, lastSegment, parseGitHubSource, type RepositoryFile } from './github-address.ts';
import { isLoopback } from './proxy.ts';
import type { Reply, Transport } from './request.ts';
import { isRateLimited } from './retry.ts';

export type Tokens = Pick<Options, 'token' | 'githubToken'>;

/** The input whose token is sent, or why none is. */
export type Access = keyof Tokens | 'noToken' | 'notGitHub' | 'otherGitHub' | 'plainHttp';

export interface Route {
  readonly access: Access;
  fetch(transport: Transport): Promise<Reply>;
}

export function isGitHubSource(source: string): boolean {
  return /^github:/i.test(source);
}

export function baseNameOf(source: string): string {
  const path = parseGitHubSource(source)?.readings[0]?.path;
  return lastSegment(path ?? percentDecode(source.replace(/[?#].*/s, '')));
}

/** `name` is the source as messages show it. */
export function routeOf(source: string, name: string, tokens: Tokens, hosts: GitHubHosts): Route {
  if (isGitHubSource(source)) {
    const file = parseGitHubSource(source);
    if (file) return viaApi(hosts.api, file, tokens.token ? 'token' : 'githubToken', tokens, hosts);
    throw planError('source', `${name} must have the form github:OWNER/REPO/PATH or github:OWNER/REPO/PATH@REF.`);
  }
  if (!URL.canParse(source)) {
    throw planError('source', `${name} is not a valid URL. In a password, write / as %2F, ? as %3F and # as %23.`);
  }
  const url = new URL(source);
  const { token } = tokens;
  const file = hosts.parseUrl(url);
  if (file && (isGitHubToken(token) || token === '')) {
    const route = viaApi(file.api, file, 'token', tokens, hosts);
    // Without a token, a raw URL is best read as it is: the API allows few anonymous requests.
    if (route.access === 'token' || file.isPage) return route;
  }
  const via = isGitHubToken(token) ? 'header' : 'query';
  const access = obstacle(url, { token, via }, hosts) ?? 'token';
  return {
    access,
    fetch: (transport) => download(url, {}, access === 'token' ? { token, via } : undefined, transport),
  };
}

function viaApi(api: URL, file: RepositoryFile, input: keyof Tokens, tokens: Tokens, hosts: GitHubHosts): Route {
  return apiRoute(api, input, tokens, hosts, (credential, transport) =>
    readRepositoryFile(api, file, credential, transport),
  );
}

/** The route of any request to GitHub's API. `send` makes the request, with the token of `input` if that may go there. */
export function apiRoute(
  api: URL,
  input: keyof Tokens,
  tokens: Tokens,
  hosts: GitHubHosts,
  send: (credential: Credential | undefined, transport: Transport) => Promise<Reply>,
): Route {
  const credential: Credential = { token: tokens[input], via: 'header' };
  const access = obstacle(api, credential, hosts) ?? input;
  const fetch = async (transport: Transport): Promise<Reply> => {
    const reply = await send(access === input ? credential : undefined, transport);
    if (access !== 'githubToken' || ![401, 403].includes(reply.status) || isRateLimited(reply)) return reply;
    // The default token must not cost a public file, as it would with an owner who allows only some IP addresses.
    const anonymous = await send(undefined, transport);
    return anonymous.status === 200 ? anonymous : reply;
  };
  return { access, fetch };
}

function obstacle(url: URL, { token, via }: Credential, hosts: GitHubHosts): Access | undefined {
  if (token === '') return 'noToken';
  if (via === 'header' && !hosts.trusts(url)) return hosts.isForeign(url) ? 'otherGitHub' : 'notGitHub';
  return url.protocol === 'https:' || isLoopback(url) ? undefined : 'plainHttp';
}
