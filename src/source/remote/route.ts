// Decides whether a source is fetched directly or through GitHub's API, and which token may be sent with it.
import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Options } from '../../options/table.ts';
import { isGitHubToken } from '../credentials.ts';
import { type Credential, download } from './download.ts';
import { readRepositoryFile } from './github.ts';
import { type GitHubHosts, lastSegment, parseGitHubSource, type RepositoryFile } from './github-address.ts';
import { isLoopback } from './proxy.ts';
import type { HttpResponse, RequestContext } from './request.ts';
import { isRateLimited } from './retry.ts';

export type Tokens = Pick<Options, 'token' | 'githubToken'>;

/**
 * The input whose token is sent (`token`, `githubToken`), or why none is:
 * - `noToken`: none was given
 * - `notGitHub`: it is a GitHub token, and the host is not GitHub's
 * - `otherGitHub`: the host is github.com's, and the token may belong to GitHub Enterprise Server
 * - `plainHttp`: the connection is not encrypted
 */
export type TokenUse = keyof Tokens | 'noToken' | 'notGitHub' | 'otherGitHub' | 'plainHttp';

export interface Route {
  readonly tokenUse: TokenUse;
  /** Whether the request goes to one of GitHub's hosts. */
  readonly isGitHub: boolean;
  fetch(context: RequestContext): Promise<HttpResponse>;
}

export function isGitHubSource(source: string): boolean {
  return /^github:/i.test(source);
}

/** The file name, from which the format is detected: `qa.yaml` for `github:o/r/plans/qa.yaml@v1`. */
export function baseNameOf(source: string): string {
  const path = parseGitHubSource(source)?.candidates[0]?.path;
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
    // Without a token, a raw URL is fetched directly, since the API has a low rate limit for anonymous requests.
    if (route.tokenUse === 'token' || file.isBlobUrl) return route;
  }
  const via = isGitHubToken(token) ? 'header' : 'query';
  const tokenUse = reasonToWithholdToken(url, { token, via }, hosts) ?? 'token';
  return {
    tokenUse,
    isGitHub: hosts.includes(url),
    fetch: (context) => download(url, {}, tokenUse === 'token' ? { token, via } : undefined, context),
  };
}

function viaApi(api: URL, file: RepositoryFile, input: keyof Tokens, tokens: Tokens, hosts: GitHubHosts): Route {
  return apiRoute(api, input, tokens, hosts, (credential, context) =>
    readRepositoryFile(api, file, credential, context),
  );
}

/**
 * The route of any request to GitHub's API. `send` makes the request, with the token of `input` if that may go there.
 */
export function apiRoute(
  api: URL,
  input: keyof Tokens,
  tokens: Tokens,
  hosts: GitHubHosts,
  send: (credential: Credential | undefined, context: RequestContext) => Promise<HttpResponse>,
): Route {
  const credential: Credential = { token: tokens[input], via: 'header' };
  const tokenUse = reasonToWithholdToken(api, credential, hosts) ?? input;
  const fetch = async (context: RequestContext): Promise<HttpResponse> => {
    const response = await send(tokenUse === input ? credential : undefined, context);
    if (tokenUse !== 'githubToken' || ![401, 403].includes(response.status) || isRateLimited(response)) return response;
    // An organization with an IP allow list refuses the workflow's token even for a public file, so try without it.
    const anonymous = await send(undefined, context);
    return anonymous.status === 200 ? anonymous : response;
  };
  return { tokenUse, isGitHub: true, fetch };
}

function reasonToWithholdToken(url: URL, { token, via }: Credential, hosts: GitHubHosts): TokenUse | undefined {
  if (token === '') return 'noToken';
  if (via === 'header' && !hosts.trusts(url)) return hosts.isGitHubComFromEnterprise(url) ? 'otherGitHub' : 'notGitHub';
  return url.protocol === 'https:' || isLoopback(url) ? undefined : 'plainHttp';
}
