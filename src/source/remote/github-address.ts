import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Environment } from '../../run/variables.ts';
import { parseFileName } from '../file-name.ts';

const PUBLIC_API = 'https://api.github.com';
const PUBLIC_SERVER = 'https://github.com';
const PUBLIC_RAW = 'https://raw.githubusercontent.com';

export interface Reading {
  readonly path: string;
  readonly ref?: string;
}

export interface RepositoryFile {
  readonly owner: string;
  readonly repo: string;
  /** A ref may hold `/` and `@` as a path may, so an address can have several readings. The likeliest is first. */
  readonly readings: readonly Reading[];
}

/** A file that a URL names. */
export interface LinkedFile extends RepositoryFile {
  readonly api: URL;
  /** The URL itself gives a web page. */
  readonly isPage: boolean;
}

/** Reads `github:OWNER/REPO/PATH[@REF]`. */
export function parseGitHubSource(source: string): RepositoryFile | undefined {
  const [, owner, repo, rest] = /^github:([\w.-]+)\/([\w.-]+)\/(.+)$/i.exec(source) ?? [];
  if (!owner || !repo || !rest) return undefined;
  const splits = Array.from(rest.matchAll(/(?<=[^/])@(?=.)/g), ({ index }) => ({
    path: rest.slice(0, index),
    ref: rest.slice(index + 1),
  })).reverse();
  const whole = { path: rest };
  const unlikely = (splits.length > 0 ? splits : [whole]).filter((reading) => !namesPlan(reading));
  return { owner, repo, readings: [...[...splits, whole].filter(namesPlan), ...unlikely] };
}

function namesPlan({ path }: Reading): boolean {
  const { format, role, template } = parseFileName(lastSegment(path));
  return format !== undefined || role !== 'layer' || template;
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The hosts of github.com and of the server that the workflow runs on. */
export class GitHubHosts {
  readonly api: URL;
  readonly #server: URL;

  constructor(env: Environment) {
    const urlIn = (name: string, fallback: string): URL => {
      const written = env[name] || fallback;
      if (URL.canParse(written)) return new URL(written);
      throw planError('source', `${name} is not a URL.`);
    };
    this.api = urlIn('GITHUB_API_URL', PUBLIC_API);
    this.#server = urlIn('GITHUB_SERVER_URL', PUBLIC_SERVER);
  }

  /** Whether a GitHub token may go there. */
  trusts(url: URL): boolean {
    const origins = [PUBLIC_RAW, this.api.origin, this.#server.origin, this.#serverRaw];
    return origins.includes(url.origin) && !this.isForeign(url);
  }

  /** Whether the URL is github.com's while the workflow runs on GitHub Enterprise Server or ghe.com. */
  isForeign({ hostname }: URL): boolean {
    const isEnterprise = this.#server.origin !== PUBLIC_SERVER || this.api.origin !== PUBLIC_API;
    return isEnterprise && /(?:^|\.)github(?:usercontent)?\.com\.?$/.test(hostname);
  }

  /** The file behind a raw or blob URL. */
  parseUrl({ origin, pathname }: URL): LinkedFile | undefined {
    const onRawHost = origin === PUBLIC_RAW || origin === this.#serverRaw;
    if (!onRawHost && origin !== PUBLIC_SERVER && origin !== this.#server.origin) return undefined;
    const onServer = onRawHost ? null : /^\/([^/]+)\/([^/]+)\/(?:blob|raw)\/(.+\/.+)$/.exec(pathname);
    const rawPath = onRawHost ? pathname : (/^\/raw(\/.*)/.exec(pathname)?.[1] ?? '');
    const [, owner, repo, rest] = onServer ?? /^\/([^/]+)\/([^/]+)\/(.+\/.+)$/.exec(rawPath) ?? [];
    if (!owner || !repo || !rest) return undefined;
    const elsewhere = (origin === PUBLIC_RAW || origin === PUBLIC_SERVER) && this.#server.origin !== PUBLIC_SERVER;
    return {
      owner,
      repo,
      readings: readingsOf(percentDecode(rest)),
      api: elsewhere ? new URL(PUBLIC_API) : this.api,
      isPage: onServer !== null && pathname.split('/')[3] === 'blob',
    };
  }

  get #serverRaw(): string {
    return `${this.#server.protocol}//raw.${this.#server.host}`;
  }
}

/** Every way to cut `REF/PATH`, the shortest ref first. `refs/tags/` stays on, or a branch of that name could answer. */
function readingsOf(text: string): Reading[] {
  const segments = text.split('/');
  const shortest = /^refs\/(?:heads|tags|pull)\/.+\/./.test(text) ? 3 : 1;
  // A commit's hash is the whole ref.
  const longest = /^[\da-f]{40}\//.test(text) ? 1 : segments.length - 1;
  return Array.from({ length: longest - shortest + 1 }, (_, more) => ({
    ref: segments.slice(0, shortest + more).join('/'),
    path: segments.slice(shortest + more).join('/'),
  }));
}
