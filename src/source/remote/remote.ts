import type { Buffer } from 'node:buffer';
import { setMaxListeners } from 'node:events';
import { STATUS_CODES } from 'node:http';
import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Run } from '../../run/run.ts';
import { credentialsIn, isGitHubToken } from '../credentials.ts';
import { absentError, type Location } from '../location.ts';
import { type Credential, download } from './download.ts';
import { readRepositoryFile } from './github.ts';
import { GitHubHosts, type RepositoryFile } from './github-address.ts';
import { isLoopback } from './proxy.ts';
import type { Reply, Transport } from './request.ts';

const LANES = 8;

/** Fetches remote sources side by side, and decides where the token may go. */
export class Remote {
  readonly #run: Run;
  readonly #hosts: GitHubHosts;
  readonly #stop: AbortController = new AbortController();
  readonly #started: Promise<unknown>[] = [];

  constructor(run: Run) {
    this.#run = run;
    this.#hosts = new GitHubHosts(run.env);
    setMaxListeners(LANES * 2, this.#stop.signal);
  }

  start(source: string, optional: boolean): Location {
    for (const secret of credentialsIn(source)) this.#run.secrets.hide(secret);
    const name = this.#run.secrets.redact(source);
    const transport = { name, env: this.#run.env, signal: this.#stop.signal };
    const turn = this.#started.at(-LANES) ?? Promise.resolve();
    const body = turn.then(async () => this.#bodyOf(await this.#fetch(source, transport), name, optional));
    // A failure is reported when its source's turn to load comes.
    this.#started.push(body.catch(() => {}));
    const path = /^github:/i.test(source)
      ? source.replace(/(?<!\/)@[^@]+$/, '')
      : percentDecode(source.replace(/[?#].*/s, ''));
    return { name, baseName: path.slice(path.lastIndexOf('/') + 1), read: () => body };
  }

  close(): void {
    this.#stop.abort();
  }

  #fetch(source: string, transport: Transport): Promise<Reply> {
    const viaApi = (file: RepositoryFile): Promise<Reply> =>
      readRepositoryFile(file, this.#credential(new URL(file.api), 'header', transport), transport);
    if (/^github:/i.test(source)) return viaApi(this.#hosts.parseSource(source));
    if (!URL.canParse(source)) throw planError('source', `${transport.name} is not a valid URL.`);

    const url = new URL(source);
    const { token } = this.#run.options;
    const file = this.#hosts.parseUrl(url);
    // Without a token, a raw URL is best read as it is: the API allows few anonymous requests.
    if (file && (isGitHubToken(token) || (!token && url.pathname.split('/')[3] === 'blob'))) return viaApi(file);
    const withheld = isGitHubToken(token) && !this.#hosts.includes(url);
    const credential = withheld
      ? undefined
      : this.#credential(url, isGitHubToken(token) ? 'header' : 'query', transport);
    return download(url, {}, credential, transport);
  }

  #credential(url: URL, via: Credential['via'], { name }: Transport): Credential | undefined {
    const { token } = this.#run.options;
    if (token === '') return undefined;
    if (url.protocol === 'https:' || isLoopback(url)) return { token, via };
    this.#run.warn({
      code: 'source',
      message: `The token was not sent for ${name}, since plain HTTP would show it. Use https://.`,
    });
    return undefined;
  }

  #bodyOf({ status, headers, body }: Reply, name: string, optional: boolean): Buffer | undefined {
    if (status === 200) return body;
    const answer = `Can't fetch ${name}: the server answered ${status} ${STATUS_CODES[status] ?? ''}`.trimEnd();
    const access = ' If it is private, give a token that may read it.';
    if (status === 404 || status === 410) {
      if (optional) return undefined;
      throw absentError(answer, ` Check the address.${access}`);
    }
    const limited = status === 429 || headers['x-ratelimit-remaining'] === '0';
    const hint = limited
      ? ' The rate limit is used up; a token may raise it.'
      : status === 401 || status === 403
        ? access
        : '';
    throw planError('source', `${answer}.${hint}`);
  }
}
