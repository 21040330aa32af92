// Parses the addresses of files on GitHub (`github:` sources, raw and blob URLs), and knows which hosts are GitHub's.
import { unescape as percentDecode } from 'node:querystring';
import { planError } from '../../model/problems.ts';
import type { Environment } from '../../run/variables.ts';
import { parseFileName } from '../file-name.ts';

const PUBLIC_API = 'https://api.github.com';
const PUBLIC_SERVER = 'https://github.com';
const PUBLIC_RAW = 'https://raw.githubusercontent.com';

/** A path in a repository, at a branch, tag or commit. Without `ref`, the default branch is meant. */
export interface PathAtRef {
  readonly path: string;
  readonly ref?: string;
}

export interface RepositoryFile {
  readonly owner: string;
  readonly repo: string;
  /**
   * Refs and paths may both contain `/` and `@`, so an address can be ambiguous: `blob/fix/a/p.yaml` is `a/p.yaml` at
   * `fix`, or `p.yaml` at `fix/a`. These are the possible splits, with the likeliest first.
   */
  readonly candidates: readonly PathAtRef[];
}

/** The file behind a raw or blob URL, with the API that serves it. */
export interface LinkedFile extends RepositoryFile {
  readonly api: URL;
  /** True for a `/blob/` URL, which gives an HTML page and so can only be read through the API. */
  readonly isBlobUrl: boolean;
}

/** Parses `github:OWNER/REPO/PATH[@REF]`. Undefined if the source has another form. */
export function parseGitHubSource(source: string): RepositoryFile | undefined {
  const [, owner, repo, rest] = /^github:([\w.-]+)\/([\w.-]+)\/(.+)$/i.exec(source) ?? [];
  if (!owner || !repo || !rest) return undefined;
  const splits = Array.from(rest.matchAll(/(?<=[^/])@(?=.)/g), ({ index }) => ({
    path: rest.slice(0, index),
    ref: rest.slice(index + 1),
  })).reverse();
  const withoutRef = { path: rest };
  const unlikely = (splits.length > 0 ? splits : [withoutRef]).filter((candidate) => !hasKnownSuffix(candidate));
  return { owner, repo, candidates: [...[...splits, withoutRef].filter(hasKnownSuffix), ...unlikely] };
}

/** Whether the path ends like a file that we can load, such as `.yaml`. That tells `p@2x.yaml` from `p.yaml@v2`. */
function hasKnownSuffix({ path }: PathAtRef): boolean {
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

  /** Whether the URL is on github.com or on the workflow's own server. */
  includes(url: URL): boolean {
    return this.trusts(url) || this.isGitHubComFromEnterprise(url);
  }

  /** Whether a GitHub token may be sent to this URL. */
  trusts(url: URL): boolean {
    const origins = [PUBLIC_RAW, this.api.origin, this.#server.origin, this.#serverRawOrigin];
    return origins.includes(url.origin) && !this.isGitHubComFromEnterprise(url);
  }

  /** Whether the URL is github.com's while the workflow runs on GitHub Enterprise Server or ghe.com. */
  isGitHubComFromEnterprise({ hostname }: URL): boolean {
    const isEnterprise = this.#server.origin !== PUBLIC_SERVER || this.api.origin !== PUBLIC_API;
    return isEnterprise && /(?:^|\.)github(?:usercontent)?\.com\.?$/.test(hostname);
  }

  /** The file behind a raw or blob URL. Undefined for any other URL. */
  parseUrl({ origin, pathname }: URL): LinkedFile | undefined {
    const onRawHost = origin === PUBLIC_RAW || origin === this.#serverRawOrigin;
    if (!onRawHost && origin !== PUBLIC_SERVER && origin !== this.#server.origin) return undefined;
    const onServer = onRawHost ? null : /^\/([^/]+)\/([^/]+)\/(?:blob|raw)\/(.+\/.+)$/.exec(pathname);
    const rawPath = onRawHost ? pathname : (/^\/raw(\/.*)/.exec(pathname)?.[1] ?? '');
    const [, owner, repo, rest] = onServer ?? /^\/([^/]+)\/([^/]+)\/(.+\/.+)$/.exec(rawPath) ?? [];
    if (!owner || !repo || !rest) return undefined;
    const needsPublicApi = (origin === PUBLIC_RAW || origin === PUBLIC_SERVER) && this.#server.origin !== PUBLIC_SERVER;
    return {
      owner,
      repo,
      candidates: splitRefAndPath(percentDecode(rest)),
      api: needsPublicApi ? new URL(PUBLIC_API) : this.api,
      isBlobUrl: onServer !== null && pathname.split('/')[3] === 'blob',
    };
  }

  get #serverRawOrigin(): string {
    return `${this.#server.protocol}//raw.${this.#server.host}`;
  }
}

/**
 * Every way to split `REF/PATH` at a slash, the shortest ref first. A prefix such as `refs/tags/` stays in the ref,
 * since without it a branch with the tag's name could be read instead.
 */
function splitRefAndPath(text: string): PathAtRef[] {
  const segments = text.split('/');
  const shortest = /^refs\/(?:heads|tags|pull)\/.+\/./.test(text) ? 3 : 1;
  // A ref that starts with a full commit hash ends there.
  const longest = /^[\da-f]{40}\//.test(text) ? 1 : segments.length - 1;
  return Array.from({ length: longest - shortest + 1 }, (_, extra) => ({
    ref: segments.slice(0, shortest + extra).join('/'),
    path: segments.slice(shortest + extra).join('/'),
  }));
}
