// Error messages, with advice, for HTTP responses other than 200.
import { STATUS_CODES } from 'node:http';
import type { PlanError } from '../../model/errors.ts';
import { planError } from '../../model/problems.ts';
import { gitHubMessage, isUnknownRef } from './github-errors.ts';
import type { HttpResponse } from './request.ts';
import { isRateLimited, retryAfterSeconds } from './retry.ts';
import type { Route, TokenUse } from './route.ts';

/** What to do if the file is private, depending on which token was sent or why none was. */
export const PRIVATE_FILE_ADVICE: Readonly<Record<TokenUse, string>> = {
  token: 'If it is private, give a token that may read it.',
  noToken: 'If it is private, give a token that may read it.',
  githubToken:
    "If it is private, give a token that may read it. The workflow's own needs contents: read, and reads no other private repository.",
  notGitHub: "If it is private, give that server's own token. A GitHub token goes only to GitHub.",
  otherGitHub:
    "The token was not sent, since it may belong to this workflow's server and not to github.com. If the file is private, put a token of github.com into its raw URL, as https://USER:TOKEN@raw.githubusercontent.com/…",
  plainHttp: 'If it is private, use https://, so that the token is sent.',
};

export const UNKNOWN_REF_ADVICE: string = 'Check the name of the branch, tag or commit.';

export function isAbsent({ status }: HttpResponse): boolean {
  return status === 404 || status === 410;
}

export function httpError(response: HttpResponse, name: string, route: Omit<Route, 'fetch'>): PlanError {
  const status = `${response.status} ${STATUS_CODES[response.status] ?? ''}`.trimEnd();
  const sentences = [
    `Can't fetch ${name}: the server answered ${status}.`,
    // Another server's body is not shown, since it may repeat the URL's query.
    route.isGitHub ? gitHubSays(response) : '',
    advice(response, route.tokenUse),
  ];
  return planError('source', sentences.filter(Boolean).join(' '));
}

/**
 * A sentence that quotes GitHub's reason, or nothing if that only repeats the status. It holds no text of a plan, so it
 * is shown even while `mask` hides citations. Tokens are removed from it as from any message.
 */
export function gitHubSays(response: HttpResponse): string {
  const reason = gitHubMessage(response);
  if (reason === '' || reason === STATUS_CODES[response.status]) return '';
  return `GitHub says: "${reason}"${/[.!?]$/.test(reason) ? '' : '.'}`;
}

function advice(response: HttpResponse, tokenUse: TokenUse): string {
  if (isUnknownRef(response)) return UNKNOWN_REF_ADVICE;
  if (isAbsent(response)) return `Check the address. ${PRIVATE_FILE_ADVICE[tokenUse]}`;
  const seconds = Math.ceil(retryAfterSeconds(response) ?? 0);
  const when = seconds > 1 ? `in ${seconds} seconds` : 'later';
  if (isRateLimited(response)) {
    const remedy = tokenUse === 'noToken' ? ', or give a token, which may raise the limit' : '';
    return `The rate limit is used up. Try again ${when}${remedy}.`;
  }
  if (response.status === 401 || response.status === 403) return PRIVATE_FILE_ADVICE[tokenUse];
  return seconds > 0 ? `It is down or at a rate limit, and asks to try again ${when}.` : '';
}
