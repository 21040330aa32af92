// Reads the error responses of GitHub's API, whose bodies look like {"message": "Bad credentials", …}.
import { parsePlainJson } from '../../model/text.ts';
import type { HttpResponse } from './request.ts';

const MAX_MESSAGE_LENGTH = 500;

/** GitHub's own reason for an error, as one line of bounded length. Empty if the body has none. */
export function gitHubMessage({ body }: HttpResponse): string {
  const { message } = (parsePlainJson(body.toString()) ?? {}) as { message?: unknown };
  const line = typeof message === 'string' ? message.replace(/[\s\p{C}]+/gu, ' ').trim() : '';
  if (line.length <= MAX_MESSAGE_LENGTH) return line;
  // Cut between words, since half of a token would no longer be recognised and masked.
  return `${line.slice(0, line.lastIndexOf(' ', MAX_MESSAGE_LENGTH) + 1)}…`;
}

/** The contents API answers 404 for a missing file and for a missing ref. Only the message tells them apart. */
export function isUnknownRef(response: HttpResponse): boolean {
  return response.status === 404 && /^No commit found for\b/i.test(gitHubMessage(response));
}

/** GitHub's limit on bursts of requests, which no header need announce. Older servers call it abuse detection. */
export function isSecondaryRateLimit({ status, body }: HttpResponse): boolean {
  return (status === 403 || status === 429) && /secondary rate limit|abuse detection/i.test(body.toString());
}
