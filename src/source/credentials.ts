/** The password and the secret parameters of a source that is written as a URL. */
export function credentialsIn(source: string): string[] {
  const userinfo = /:\/\/([^/?#]*)@/.exec(source)?.[1];
  const parameters = source.matchAll(/[?&](?:[\w-]*(?:token|signature|secret|password|api[-_]?key)|sig)=([^&#]+)/gi);
  return [
    userinfo?.slice(userinfo.indexOf(':') + 1) ?? '',
    ...Array.from(parameters, (match) => match[1] ?? ''),
  ].filter(Boolean);
}

export function isGitHubToken(token: string): boolean {
  return /^(?:gh[pousr]_|github_pat_)/.test(token);
}
