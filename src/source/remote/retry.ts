import { setTimeout as sleep } from 'node:timers/promises';
import { systemCode } from '../../model/problems.ts';
import { isSecondaryRateLimit } from './github-errors.ts';
import { type HttpResponse, type RequestContext, type RequestHeaders, request } from './request.ts';

export const MAX_TRIES: number = 3;
const FIRST_WAIT_SECONDS = 0.25;
const MAX_WAIT_SECONDS = 8;
/** GitHub's documentation asks for at least this wait after a secondary rate limit, if no header names one. */
const SECONDARY_RATE_LIMIT_SECONDS = 60;
// A timer may fire a little early.
const MARGIN_SECONDS = 0.02;
const TRANSIENT_ERROR_CODES: readonly unknown[] = ['ECONNRESET', 'EPIPE', 'EAI_AGAIN', 'ETIMEDOUT', 'Z_BUF_ERROR'];

/**
 * Retries transient errors with exponential backoff, and never sooner than the server asks. If it asks for more than
 * MAX_WAIT_SECONDS, its response is returned instead.
 */
export async function requestWithRetries(
  url: URL,
  headers: RequestHeaders,
  context: RequestContext,
): Promise<HttpResponse> {
  for (let tries = 1; ; tries++) {
    let seconds = FIRST_WAIT_SECONDS * 2 ** (tries - 1);
    try {
      const response = await request(url, headers, context);
      const retryAfter = retryAfterSeconds(response);
      const isTransient =
        response.status === 429 || response.status >= 500 || (response.status === 403 && retryAfter !== undefined);
      seconds = Math.max(seconds, retryAfter ?? 0);
      if (!isTransient || tries === MAX_TRIES || seconds > MAX_WAIT_SECONDS) return response;
    } catch (error) {
      if (!errorCodes(error).some((code) => TRANSIENT_ERROR_CODES.includes(code)) || tries === MAX_TRIES) throw error;
    }
    await sleep((seconds + MARGIN_SECONDS) * 1000, undefined, { signal: context.signal });
  }
}

/** Codes such as ECONNRESET. For a host with several IP addresses, Node throws an AggregateError with one for each. */
export function errorCodes(error: unknown): (string | undefined)[] {
  return (error instanceof AggregateError ? error.errors : [error]).map(systemCode);
}

/** GitHub reports a rate limit with 429 or 403. For a secondary rate limit, only the body may say so. */
export function isRateLimited(response: HttpResponse): boolean {
  const { status, headers, body } = response;
  if (status !== 403) return status === 429;
  if (isSecondaryRateLimit(response)) return true;
  return 'retry-after' in headers || headers['x-ratelimit-remaining'] === '0' || /rate limit/i.test(body.toString());
}

/**
 * How long the server asks us to wait, by `Retry-After` or GitHub's `x-ratelimit-reset`. A point in time is compared
 * with the response's `Date` header, since our clock may differ from the server's.
 */
export function retryAfterSeconds(response: HttpResponse): number | undefined {
  const { headers } = response;
  const { 'retry-after': retryAfter = '', 'x-ratelimit-remaining': remaining, 'x-ratelimit-reset': reset } = headers;
  if (/^\d+(?:\.\d+)?$/.test(retryAfter)) return Number(retryAfter);
  const until = Date.parse(retryAfter) || (remaining === '0' ? Number(reset) * 1000 : Number.NaN);
  const now = Date.parse(headers.date ?? '') || Date.now();
  if (!Number.isNaN(until)) return Math.max(until - now, 0) / 1000;
  return isSecondaryRateLimit(response) ? SECONDARY_RATE_LIMIT_SECONDS : undefined;
}
