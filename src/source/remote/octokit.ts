import { GitHub } from '@actions/github/lib/utils';

export type RestEndpoints = InstanceType<typeof GitHub>['rest'];

/**
 * Octokit's REST methods for the API at this URL. Use only their `.endpoint()`, which builds a request, and send that
 * with `download`, so that the same rules for tokens, proxies and retries apply as to any URL.
 */
export function restEndpoints(api: URL): RestEndpoints {
  return new GitHub({ baseUrl: api.href.replace(/\/$/, ''), userAgent: 'load-testplan' }).rest;
}
