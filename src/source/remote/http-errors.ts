// Error messages, with advice, for HTTP responses other than 200.
import { STATUS_CODES } from 'node:http';
import type { PlanError } from '../../model/errors.ts';
import { planError } from '../../model/problems.ts';
import type { HttpResponse } from './request.ts';
import { isRateLimited, retryAfterSeconds } from './retry.ts';
import type { TokenUse } from './route.ts';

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

export function isAbsent({ status }: HttpResponse): boolean {
  return status === 404 || status === 410;
}

export function httpError(response: HttpResponse, name: string, tokenUse: TokenUse): PlanError {
  const status = `${response.status} ${STATUS_CODES[response.status] ?? ''}`.trimEnd();
  return planError(
    'source',
    `Can't fetch ${name}: the server answered ${status}. ${advice(response, tokenUse)}`.trimEnd(),
  );
}

function advice(response: HttpResponse, tokenUse: TokenUse): string {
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
