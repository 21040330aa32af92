import type { Buffer } from 'node:buffer';
import { setMaxListeners } from 'node:events';
import type { Run } from '../../run/run.ts';
import { credentialsIn, shownSource } from '../credentials.ts';
import type { Location } from '../location.ts';
import { GitHubHosts } from './github-address.ts';
import { IF_PRIVATE, isAbsent, refusalError } from './refusal.ts';
import type { Reply } from './request.ts';
import { type Access, baseNameOf, isGitHubSource, routeOf } from './route.ts';

const LANES = 8;

interface Fetched {
  readonly reply: Reply;
  readonly access: Access;
}

type RemoteRun = Pick<Run, 'options' | 'env' | 'secrets' | 'warn'>;

/** A run's sources by the text that is shown for them. They outlive a `Remote`, since the schema has its own. */
const namesakes: WeakMap<RemoteRun, Map<string, string[]>> = new WeakMap();

/** Fetches remote sources side by side. */
export class Remote {
  readonly #run: RemoteRun;
  readonly #hosts: GitHubHosts;
  readonly #stop: AbortController = new AbortController();
  readonly #started: Promise<unknown>[] = [];

  constructor(run: RemoteRun) {
    this.#run = run;
    this.#hosts = new GitHubHosts(run.env);
    setMaxListeners(LANES * 2, this.#stop.signal);
  }

  start(source: string, optional: boolean): Location {
    for (const secret of credentialsIn(source)) this.#run.secrets.hide(secret);
    const name = this.#nameOf(source);
    const turn = this.#started.at(-LANES) ?? Promise.resolve();
    const fetched = turn.then(() => this.#fetch(source, name));
    // A failure is reported when its source's turn to load comes.
    this.#started.push(fetched.catch(() => {}));
    const read = async (): Promise<Buffer | undefined> => {
      const { reply, access } = await fetched;
      if (access === 'plainHttp') {
        this.#warn(`The token was not sent for ${name}, since plain HTTP would show it. Use https://.`);
      }
      if (reply.status === 200) return reply.body;
      if (!optional || !isAbsent(reply)) throw refusalError(reply, name, access);
      if (access === 'otherGitHub' || (access === 'noToken' && isGitHubSource(source))) {
        this.#warn(`${name} was skipped, but without a token a private file looks absent too. ${IF_PRIVATE[access]}`);
      }
      return undefined;
    };
    return { name, baseName: baseNameOf(source), read };
  }

  close(): void {
    this.#stop.abort();
  }

  /** URLs that differ only in what isn't shown are numbered, from the second on. */
  #nameOf(source: string): string {
    const shown = this.#run.secrets.redact(shownSource(source));
    const known = namesakes.get(this.#run) ?? new Map<string, string[]>();
    const alike = known.get(shown) ?? [];
    const number = alike.indexOf(source) + 1 || alike.push(source);
    namesakes.set(this.#run, known.set(shown, alike));
    return number === 1 ? shown : `${shown} (${number})`;
  }

  async #fetch(source: string, name: string): Promise<Fetched> {
    const { options, env } = this.#run;
    const { access, fetch } = routeOf(source, name, options, this.#hosts);
    return { access, reply: await fetch({ name, env, signal: this.#stop.signal }) };
  }

  #warn(message: string): void {
    this.#run.warn({ code: 'source', message });
  }
}
