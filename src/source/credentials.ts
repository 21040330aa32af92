const USERINFO = /(?<=:\/\/)[^/?#]*(?=@)/;
const PARAMETER = /(?<=[?&])([\w-]+)=([^&#]+)/g;
const SECRET_NAME = /^(?:[\w-]*(?:token|signature|secret|password|api[-_]?key)|sig)$/i;
// These names also select files, as in `?key=app.yaml`, so their value must look like a key too.
const DOUBTFUL_NAME = /^(?:[\w-]*(?:code|key|auth|credential)|jwt|pass|pwd)$/i;
const RANDOM_VALUE = /^(?=.*\d)(?=.*[a-z])(?!.*\.[a-z]{2,10}\d?$).{12,}$/i;

/** A source for messages. A URL loses its user, password, query and fragment, since any of them may be secret. */
export function shownSource(source: string): string {
  if (!source.includes('://')) return source.includes('?') ? source.replace(/\?[\w-]+=.*/s, '') : source;
  const [, lead, rest = ''] = /^(.*?(?<!file):\/\/)(.*)/is.exec(source) ?? [];
  if (lead === undefined) return source;
  const address = rest.replace(/[?#].*/s, '');
  if (URL.canParse(`http://${rest}`)) return lead + address.replace(/^[^/]*@/, '');
  // A password with an unescaped `/`, `?` or `#` spoils the URL, and ends only at its `@`.
  return lead + (rest.includes('@', address.length) ? '…' : address.slice(address.lastIndexOf('@') + 1));
}

/** Replaces the password of a URL and the parameters that are known to be secret. What selects the file stays. */
export function replaceCredentials(source: string, replacement: (credential: string) => string): string {
  const inUserinfo = (userinfo: string): string => {
    const start = userinfo.indexOf(':') + 1;
    return start === userinfo.length ? userinfo : userinfo.slice(0, start) + replacement(userinfo.slice(start));
  };
  const inParameter = (pair: string, name: string, value: string): string => {
    const isSecret = SECRET_NAME.test(name) || (DOUBTFUL_NAME.test(name) && RANDOM_VALUE.test(value));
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
