import { PlanError } from '../../model/errors.ts';
import { messageOf, planError } from '../../model/problems.ts';
import type { HttpResponse, RequestContext, RequestHeaders } from './request.ts';
import { errorCodes, MAX_TRIES, requestWithRetries } from './retry.ts';

const MAX_REDIRECTS = 10;
const REDIRECT_STATUSES: readonly number[] = [301, 302, 303, 307, 308];

/** A token, and whether it is sent as `Authorization: Bearer …` or as the query parameter `token`. */
export interface Credential {
  readonly token: string;
  readonly via: 'header' | 'query';
}

/**
 * Sends a GET request, with retries, and follows redirects. Returns the final response whatever its status, and throws
 * on a network error or an unsafe redirect. Once a redirect leaves the first URL's origin, the token is never sent
 * again.
 */
export async function download(
  firstUrl: URL,
  headers: RequestHeaders,
  credential: Credential | undefined,
  context: RequestContext,
): Promise<HttpResponse> {
  const fail = (reason: string): PlanError => planError('source', `Can't fetch ${context.name}: ${reason}.`);
  let url = firstUrl;
  let isSameOrigin = true;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    isSameOrigin &&= url.origin === firstUrl.origin;
    const authorization: RequestHeaders =
      isSameOrigin && credential?.via === 'header' ? { authorization: `Bearer ${credential.token}` } : {};
    const target = credential ? withCredential(url, credential, isSameOrigin) : url;
    const response = await requestWithRetries(target, { ...headers, ...authorization }, context).catch(
      (error: unknown) => {
        throw error instanceof PlanError ? error : fail(describeNetworkError(error));
      },
    );
    const { location } = response.headers;
    if (!REDIRECT_STATUSES.includes(response.status) || location === undefined) return response;
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || !/^https?:$/.test(next.protocol)) throw fail('it redirects to something other than an HTTP URL');
    if (url.protocol === 'https:' && next.protocol === 'http:') throw fail('it redirects from HTTPS to plain HTTP');
    url = next;
  }
  throw fail(`it redirects more than ${MAX_REDIRECTS} times`);
}

/** Adds `?token=…` on the same origin. On another origin it removes the token, since a redirect may copy the query. */
function withCredential(url: URL, { token, via }: Credential, isSameOrigin: boolean): URL {
  const holdsToken = (pair: string): boolean => [...new URLSearchParams(pair).values()].includes(token);
  // The other parameters stay as written, since a signature may cover them.
  const pairs = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && !holdsToken(pair));
  const hasOwnToken = pairs.some((pair) => pair.startsWith('token='));
  if (isSameOrigin && via === 'query' && !hasOwnToken) pairs.push(`token=${encodeURIComponent(token)}`);
  return Object.assign(new URL(url), { search: pairs.join('&') });
}

function describeNetworkError(error: unknown): string {
  const codes = errorCodes(error);
  if (codes.includes('ETIMEDOUT')) return `the connection timed out, ${MAX_TRIES} times`;
  if (codes.includes('ECONNRESET') || codes.includes('Z_BUF_ERROR')) {
    return `the connection was cut before the end, ${MAX_TRIES} times`;
  }
  return messageOf(error instanceof AggregateError ? error.errors[0] : error);
}
