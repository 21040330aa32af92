// Finds passwords and tokens in URLs, to keep them out of messages and generated files.
const USERINFO = /(?<=:\/\/)[^/?#]*(?=@)/;
const PARAMETER = /(?<=[?&])([\w-]+)=([^&#]+)/g;
const SECRET_NAME = /^(?:[\w-]*(?:token|signature|secret|password|api[-_]?key)|sig)$/i;
// These parameters may also just select a file, as in `?key=app.yaml`. They are secret only with a random-looking value.
const MAYBE_SECRET_NAME = /^(?:[\w-]*(?:code|key|auth|credential)|jwt|pass|pwd)$/i;
/** At least 12 characters, with a digit and a letter, and not ending in a file suffix. */
const RANDOM_VALUE = /^(?=.*\d)(?=.*[a-z])(?!.*\.[a-z]{2,10}\d?$).{12,}$/i;

/**
 * A source's name as messages may show it. A URL loses its user, password, query and fragment, since any may be secret.
 */
export function shownSource(source: string): string {
  if (!source.includes('://')) return source.includes('?') ? source.replace(/\?[\w-]+=.*/s, '') : source;
  const [, scheme, rest = ''] = /^(.*?(?<!file):\/\/)(.*)/is.exec(source) ?? [];
  if (scheme === undefined) return source;
  const address = rest.replace(/[?#].*/s, '');
  if (URL.canParse(`http://${rest}`)) return scheme + address.replace(/^[^/]*@/, '');
  // The URL is invalid, perhaps because its password has an unescaped `/`, `?` or `#`. Show nothing before the `@`.
  return scheme + (rest.includes('@', address.length) ? '…' : address.slice(address.lastIndexOf('@') + 1));
}

/** Replaces a URL's password and its secret parameters, such as `?token=…`. Others, such as `?ref=main`, stay. */
export function replaceCredentials(source: string, replacement: (credential: string) => string): string {
  const inUserinfo = (userinfo: string): string => {
    const start = userinfo.indexOf(':') + 1;
    return start === userinfo.length ? userinfo : userinfo.slice(0, start) + replacement(userinfo.slice(start));
  };
  const inParameter = (pair: string, name: string, value: string): string => {
    const isSecret = SECRET_NAME.test(name) || (MAYBE_SECRET_NAME.test(name) && RANDOM_VALUE.test(value));
    return isSecret ? `${name}=${replacement(value)}` : pair;
  };
  return source.replace(USERINFO, inUserinfo).replace(PARAMETER, inParameter);
}

/** The texts that `replaceCredentials` replaces. */
export function credentialsIn(source: string): string[] {
  const credentials: string[] = [];
  replaceCredentials(source, (credential) => {
    credentials.push(credential);
    return credential;
  });
  return credentials;
}

export function isGitHubToken(token: string): boolean {
  return /^(?:gh[pousr]_|github_pat_)/.test(token);
}
