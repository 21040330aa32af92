import type { Buffer } from 'node:buffer';
import { setMaxListeners } from 'node:events';
import type { Run } from '../../run/run.ts';
import { credentialsIn, shownSource } from '../credentials.ts';
import type { Location } from '../location.ts';
import { GitHubHosts } from './github-address.ts';
import { isUnknownRef } from './github-errors.ts';
import { gitHubSays, httpError, isAbsent, PRIVATE_FILE_ADVICE, UNKNOWN_REF_ADVICE } from './http-errors.ts';
import { asksForOnePage, hasNextPage } from './pagination.ts';
import type { HttpResponse } from './request.ts';
import { baseNameOf, isGitHubSource, type Route, routeOf } from './route.ts';

const MAX_CONCURRENT_DOWNLOADS = 8;

interface Fetched {
  readonly response: HttpResponse;
  readonly route: Route;
}

type RemoteRun = Pick<Run, 'options' | 'env' | 'secrets' | 'warn'>;

/**
 * For each run, its URLs grouped by the name that messages show. `files` and `schema` each have a `Remote`, and share
 * this.
 */
const sourcesByShownName: WeakMap<RemoteRun, Map<string, string[]>> = new WeakMap();

/** Downloads URLs and `github:` sources concurrently, up to a concurrency limit. */
export class Remote {
  readonly #run: RemoteRun;
  readonly #hosts: GitHubHosts;
  readonly #abort: AbortController = new AbortController();
  readonly #started: Promise<unknown>[] = [];

  constructor(run: RemoteRun) {
    this.#run = run;
    this.#hosts = new GitHubHosts(run.env);
    setMaxListeners(MAX_CONCURRENT_DOWNLOADS * 2, this.#abort.signal);
  }

  /** Starts a download. The result's `read` waits for it, and gives undefined if an optional source is absent. */
  start(source: string, optional: boolean): Location {
    for (const secret of credentialsIn(source)) this.#run.secrets.hide(secret);
    const name = this.#nameOf(source);
    const freeSlot = this.#started.at(-MAX_CONCURRENT_DOWNLOADS) ?? Promise.resolve();
    const fetched = freeSlot.then(() => this.#fetch(source, name));
    // A failure is thrown by `read`, so that errors come in the order of the sources.
    this.#started.push(fetched.catch(() => {}));
    const read = async (): Promise<Buffer | undefined> => this.#contentOf(await fetched, source, name, optional);
    return { name, baseName: baseNameOf(source), read };
  }

  /** Aborts the downloads that are still running. */
  close(): void {
    this.#abort.abort();
  }

  /** Messages omit a URL's query, so `p.yaml?stage=dev` and `p.yaml?stage=qa` become `p.yaml` and `p.yaml (2)`. */
  #nameOf(source: string): string {
    const shown = this.#run.secrets.redact(shownSource(source));
    const known = sourcesByShownName.get(this.#run) ?? new Map<string, string[]>();
    const sameName = known.get(shown) ?? [];
    const number = sameName.indexOf(source) + 1 || sameName.push(source);
    sourcesByShownName.set(this.#run, known.set(shown, sameName));
    return number === 1 ? shown : `${shown} (${number})`;
  }

  async #fetch(source: string, name: string): Promise<Fetched> {
    const { options, env } = this.#run;
    const route = routeOf(source, name, options, this.#hosts);
    return { route, response: await route.fetch({ name, env, signal: this.#abort.signal }) };
  }

  /** The body of a successful response, or undefined for an optional source that is absent. Otherwise it throws. */
  #contentOf({ response, route }: Fetched, source: string, name: string, optional: boolean): Buffer | undefined {
    const { tokenUse } = route;
    if (tokenUse === 'plainHttp') {
      this.#warn(`The token was not sent for ${name}, since plain HTTP would show it. Use https://.`);
    }
    if (response.status === 200) {
      if (hasNextPage(response) && !asksForOnePage(source)) {
        this.#warn(
          `${name} has more pages, and only the first was loaded. Ask for a larger page, as with per_page=100 on GitHub, or list each page as a source, with page=1, page=2 and so on in its URL.`,
        );
      }
      return response.body;
    }
    if (!optional || !isAbsent(response)) throw httpError(response, name, route);
    if (isUnknownRef(response)) {
      this.#warn(`${name} was skipped, since its ref doesn't exist. ${gitHubSays(response)} ${UNKNOWN_REF_ADVICE}`);
    } else if (tokenUse === 'otherGitHub' || (tokenUse === 'noToken' && isGitHubSource(source))) {
      this.#warn(
        `${name} was skipped, but without a token a private file looks absent too. ${PRIVATE_FILE_ADVICE[tokenUse]}`,
      );
    }
    return undefined;
  }

  #warn(message: string): void {
    this.#run.warn({ code: 'source', message });
  }
}
