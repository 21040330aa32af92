import { PlanError } from '../../model/errors.ts';
import { messageOf, planError } from '../../model/problems.ts';
import type { Headers, Reply, Transport } from './request.ts';
import { faultCodes, requestWithRetries, TRIES } from './retry.ts';

const MAX_REDIRECTS = 10;
const REDIRECTS: readonly number[] = [301, 302, 303, 307, 308];

/** A token and the way that it travels. It is only ever sent to the origin of the first URL. */
export interface Credential {
  readonly token: string;
  readonly via: 'header' | 'query';
}

/** The last reply, after redirects and retries. Throws where there is none. */
export async function download(
  first: URL,
  headers: Headers,
  credential: Credential | undefined,
  transport: Transport,
): Promise<Reply> {
  const fail = (reason: string): PlanError => planError('source', `Can't fetch ${transport.name}: ${reason}.`);
  let url = first;
  let atHome = true;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    atHome &&= url.origin === first.origin;
    const authorization: Headers =
      atHome && credential?.via === 'header' ? { authorization: `Bearer ${credential.token}` } : {};
    const target = credential ? withCredential(url, credential, atHome) : url;
    const reply = await requestWithRetries(target, { ...headers, ...authorization }, transport).catch(
      (error: unknown) => {
        throw error instanceof PlanError ? error : fail(describeFault(error));
      },
    );
    const { location } = reply.headers;
    if (!REDIRECTS.includes(reply.status) || location === undefined) return reply;
    const next = URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || !/^https?:$/.test(next.protocol)) throw fail('it redirects to something other than an HTTP URL');
    if (url.protocol === 'https:' && next.protocol === 'http:') throw fail('it redirects from HTTPS to plain HTTP');
    url = next;
  }
  throw fail(`it redirects more than ${MAX_REDIRECTS} times`);
}

/** Adds the token at home, and removes it elsewhere, where a redirect may have copied the query. */
function withCredential(url: URL, { token, via }: Credential, atHome: boolean): URL {
  const holdsToken = (pair: string): boolean => [...new URLSearchParams(pair).values()].includes(token);
  // The other parameters stay as written, since a signature may cover them.
  const pairs = url.search
    .slice(1)
    .split('&')
    .filter((pair) => pair !== '' && !holdsToken(pair));
  const hasOwnToken = pairs.some((pair) => pair.startsWith('token='));
  if (atHome && via === 'query' && !hasOwnToken) pairs.push(`token=${encodeURIComponent(token)}`);
  return Object.assign(new URL(url), { search: pairs.join('&') });
}

function describeFault(error: unknown): string {
  const codes = faultCodes(error);
  if (codes.includes('ETIMEDOUT')) return `the connection timed out, ${TRIES} times`;
  if (codes.includes('ECONNRESET') || codes.includes('Z_BUF_ERROR')) {
    return `the connection was cut before the end, ${TRIES} times`;
  }
  return messageOf(error instanceof AggregateError ? error.errors[0] : error);
}
