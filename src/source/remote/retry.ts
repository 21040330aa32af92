import { setTimeout as sleep } from 'node:timers/promises';
import { systemCode } from '../../model/problems.ts';
import { type Headers, type Reply, request, type Transport } from './request.ts';

export const TRIES: number = 3;
const FIRST_WAIT_SECONDS = 0.25;
const MAX_WAIT_SECONDS = 8;
// A timer may fire a little early.
const MARGIN_SECONDS = 0.02;
const PASSING_FAULTS: readonly unknown[] = ['ECONNRESET', 'EPIPE', 'EAI_AGAIN', 'ETIMEDOUT', 'Z_BUF_ERROR'];

/** Tries again after a fault that may pass, but never before the server allows it. */
export async function requestWithRetries(url: URL, headers: Headers, transport: Transport): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    let seconds = FIRST_WAIT_SECONDS * 2 ** (tries - 1);
    try {
      const reply = await request(url, headers, transport);
      const asked = secondsAsked(reply);
      const passing = reply.status === 429 || reply.status >= 500 || (reply.status === 403 && asked !== undefined);
      seconds = Math.max(seconds, asked ?? 0);
      if (!passing || tries === TRIES || seconds > MAX_WAIT_SECONDS) return reply;
    } catch (error) {
      if (!faultCodes(error).some((code) => PASSING_FAULTS.includes(code)) || tries === TRIES) throw error;
    }
    await sleep((seconds + MARGIN_SECONDS) * 1000, undefined, { signal: transport.signal });
  }
}

/** A host with several addresses fails once for each. */
export function faultCodes(error: unknown): (string | undefined)[] {
  return (error instanceof AggregateError ? error.errors : [error]).map(systemCode);
}

/** GitHub answers a rate limit with 403 as well, and may name a secondary one in the body alone. */
export function isRateLimited({ status, headers, body }: Reply): boolean {
  if (status !== 403) return status === 429;
  return 'retry-after' in headers || headers['x-ratelimit-remaining'] === '0' || /rate limit/i.test(body.toString());
}

/** How long the server wants to be left alone. Its dates are read by its own clock. */
export function secondsAsked({ headers }: Reply): number | undefined {
  const { 'retry-after': retryAfter = '', 'x-ratelimit-remaining': remaining, 'x-ratelimit-reset': reset } = headers;
  if (/^\d+(?:\.\d+)?$/.test(retryAfter)) return Number(retryAfter);
  const until = Date.parse(retryAfter) || (remaining === '0' ? Number(reset) * 1000 : Number.NaN);
  const now = Date.parse(headers.date ?? '') || Date.now();
  return Number.isNaN(until) ? undefined : Math.max(until - now, 0) / 1000;
}
