import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Environment } from '../../run/variables.ts';

const PUBLIC_API = 'https://api.github.com';
const PUBLIC_SERVER = 'https://github.com';
const PUBLIC_RAW = 'https://raw.githubusercontent.com';
const MOST_SLASHES_IN_REF = 3;

export interface RepositoryFile {
  readonly api: string;
  readonly owner: string;
  readonly repo: string;
  /** A URL doesn't show where a branch name with slashes ends, so it has several readings. */
  readonly readings: readonly { readonly path: string; readonly ref?: string }[];
}

/** The hosts of github.com and of the server that the workflow runs on. */
export class GitHubHosts {
  readonly #api: string;
  readonly #server: URL;

  constructor(env: Environment) {
    const urlIn = (name: string, fallback: string): URL => {
      const written = env[name] || fallback;
      if (URL.canParse(written)) return new URL(written);
      throw planError('source', `${name} is not a URL.`);
    };
    this.#api = urlIn('GITHUB_API_URL', PUBLIC_API).href.replace(/\/$/, '');
    this.#server = urlIn('GITHUB_SERVER_URL', PUBLIC_SERVER);
  }

  includes({ origin }: URL): boolean {
    return [
      PUBLIC_API,
      PUBLIC_SERVER,
      PUBLIC_RAW,
      new URL(this.#api).origin,
      this.#server.origin,
      this.#serverRaw,
    ].includes(origin);
  }

  /** Reads `github:OWNER/REPO/PATH[@REF]`. */
  parseSource(source: string): RepositoryFile {
    const [, owner, repo, path, ref] = /^github:([\w.-]+)\/([\w.-]+)\/(.+?)(?:(?<!\/)@([^@]+))?$/i.exec(source) ?? [];
    if (owner && repo && path) return { api: this.#api, owner, repo, readings: [{ path, ref }] };
    throw planError('source', `${source} must have the form github:OWNER/REPO/PATH or github:OWNER/REPO/PATH@REF.`);
  }

  /** The file behind a raw or blob URL. */
  parseUrl({ origin, pathname }: URL): RepositoryFile | undefined {
    const onRawHost = origin === PUBLIC_RAW || origin === this.#serverRaw;
    if (!onRawHost && origin !== PUBLIC_SERVER && origin !== this.#server.origin) return undefined;
    const match = onRawHost
      ? /^\/([^/]+)\/([^/]+)\/(.+\/.+)$/.exec(pathname)
      : (/^\/([^/]+)\/([^/]+)\/(?:blob|raw)\/(.+\/.+)$/.exec(pathname) ??
        /^\/raw\/([^/]+)\/([^/]+)\/(.+\/.+)$/.exec(pathname));
    if (!match) return undefined;
    const [, owner = '', repo = '', rest = ''] = match;
    const segments = percentDecode(rest.replace(/^refs\/(?:heads|tags)\/(?=.+\/)/, '')).split('/');
    const readings = segments.slice(1, 2 + MOST_SLASHES_IN_REF).map((_, index) => ({
      ref: segments.slice(0, index + 1).join('/'),
      path: segments.slice(index + 1).join('/'),
    }));
    const elsewhere = (origin === PUBLIC_RAW || origin === PUBLIC_SERVER) && this.#server.origin !== PUBLIC_SERVER;
    return { api: elsewhere ? PUBLIC_API : this.#api, owner, repo, readings };
  }

  get #serverRaw(): string {
    return `${this.#server.protocol}//raw.${this.#server.host}`;
  }
}
