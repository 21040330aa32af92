// What to tell the user when a server doesn't hand a source over.
import { STATUS_CODES } from 'node:http';
import type { PlanError } from '../../model/errors.ts';
import { planError } from '../../model/problems.ts';
import type { Reply } from './request.ts';
import { isRateLimited, secondsAsked } from './retry.ts';
import type { Access } from './route.ts';

export const IF_PRIVATE: Readonly<Record<Access, string>> = {
  token: 'If it is private, give a token that may read it.',
  noToken: 'If it is private, give a token that may read it.',
  githubToken:
    "If it is private, give a token that may read it. The workflow's own needs contents: read, and reads no other private repository.",
  notGitHub: "If it is private, give that server's own token. A GitHub token goes only to GitHub.",
  otherGitHub:
    "The token was not sent, since it may belong to this workflow's server and not to github.com. If the file is private, put a token of github.com into its raw URL, as https://USER:TOKEN@raw.githubusercontent.com/…",
  plainHttp: 'If it is private, use https://, so that the token is sent.',
};

export function isAbsent({ status }: Reply): boolean {
  return status === 404 || status === 410;
}

export function refusalError(reply: Reply, name: string, access: Access): PlanError {
  const answer = `${reply.status} ${STATUS_CODES[reply.status] ?? ''}`.trimEnd();
  return planError('source', `Can't fetch ${name}: the server answered ${answer}. ${advice(reply, access)}`.trimEnd());
}

function advice(reply: Reply, access: Access): string {
  if (isAbsent(reply)) return `Check the address. ${IF_PRIVATE[access]}`;
  const seconds = Math.ceil(secondsAsked(reply) ?? 0);
  const when = seconds > 1 ? `in ${seconds} seconds` : 'later';
  if (isRateLimited(reply)) {
    const remedy = access === 'noToken' ? ', or give a token, which may raise the limit' : '';
    return `The rate limit is used up. Try again ${when}${remedy}.`;
  }
  if (reply.status === 401 || reply.status === 403) return IF_PRIVATE[access];
  return seconds > 0 ? `It is down or at a rate limit, and asks to try again ${when}.` : '';
}
