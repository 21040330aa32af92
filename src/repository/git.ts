import type { Buffer } from 'node:buffer';
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { PlanError } from '../model/errors.ts';
import { MAX_SOURCE_BYTES } from '../model/limits.ts';
import { messageOf, planError, quotedKey, systemCode } from '../model/problems.ts';
import type { Environment } from '../run/variables.ts';
import { tooLargeError } from '../source/location.ts';

export interface TreeEntry {
  /** Relative to the root of its repository, with `/` as separator. */
  readonly path: string;
  readonly kind: 'file' | 'directory' | 'link' | 'submodule';
  readonly id: string;
}

const KIND_OF_MODE: Readonly<Record<string, TreeEntry['kind']>> = {
  '040000': 'directory',
  '120000': 'link',
  '160000': 'submodule',
};

/** Runs read-only git commands in one working tree. */
export class GitRepository {
  readonly top: string;
  readonly #env: Environment;

  constructor(top: string, env: Environment) {
    this.top = top;
    this.#env = env;
  }

  /** The repository that a folder lies in. Undefined where there is none, git refuses it, or git is not installed. */
  static find(folder: string, env: Environment): GitRepository | undefined {
    try {
      return GitRepository.around(folder, env);
    } catch (error) {
      if (error instanceof PlanError) return undefined;
      throw error;
    }
  }

  /** As `find`, but throws with the reason. */
  static around(folder: string, env: Environment): GitRepository {
    const { status, stdout, stderr } = git(['rev-parse', '--is-inside-work-tree', '--show-cdup'], folder, env);
    const [isInside, pathToTop = ''] = stdout.toString().split('\n');
    if (status === 0 && isInside === 'true')
      return new GitRepository(resolve(realpathSync.native(folder), pathToTop), env);
    const gitMessage = stderr.toString().trim();
    const reason = gitMessage === '' || gitMessage.includes('not a git repository') ? '' : `\n${gitMessage}`;
    throw planError(
      'source',
      `diff must run inside the working tree of a git repository, and ${folder} is not.${reason}`,
    );
  }

  /** Undefined for a submodule that isn't checked out. */
  submoduleAt(top: string): GitRepository | undefined {
    // In a git hook, these variables point at the outer repository.
    const env = { ...this.#env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
    return existsSync(resolve(top, '.git')) ? new GitRepository(top, env) : undefined;
  }

  get isShallow(): boolean {
    return this.tryRun(['rev-parse', '--is-shallow-repository'])?.trim() === 'true';
  }

  /** The standard output of a git command, or undefined if it fails. */
  tryRun(args: readonly string[]): string | undefined {
    const { status, stdout } = this.#git(args);
    return status === 0 ? stdout.toString() : undefined;
  }

  /** The id of the commit that a revision names, if the repository has it. */
  findCommit(revision: string): string | undefined {
    const verified = (name: string): string =>
      name.startsWith('-') ? '' : this.#git(['rev-parse', '--verify', '--quiet', name]).stdout.toString().trim();
    // Two calls, since in `:/fix typo^{commit}` git would take the suffix as part of the text to search for.
    const commit = verified(`${verified(revision)}^{commit}`);
    return /^[\da-f]+$/.test(commit) ? commit : undefined;
  }

  /** As `findCommit`, but throws with advice. */
  commitOf(revision: string): string {
    const commit = this.findCommit(revision);
    if (commit) return commit;
    throw planError('source', `The repository has no commit ${quotedKey(revision)}. ${this.#adviceOn(revision)}`);
  }

  entriesOf(commit: string): TreeEntry[] {
    const listing = this.#output(
      ['ls-tree', '-r', '-t', '-z', '--full-tree', commit],
      `the commit ${commit} in ${this.top}`,
    );
    return Array.from(
      listing.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g),
      ([, mode = '', id = '', path = '']) => ({
        path,
        kind: KIND_OF_MODE[mode] ?? 'file',
        id,
      }),
    );
  }

  /** A file as a checkout would write it: smudge filters such as git-crypt and Git LFS are applied. */
  contentOf({ path, kind, id }: TreeEntry, name: string): Buffer {
    const how = kind === 'link' ? ['blob'] : ['--filters', `--path=${path}`];
    return this.#output(['cat-file', ...how, id], name, MAX_SOURCE_BYTES);
  }

  #adviceOn(revision: string): string {
    if (revision.includes('..')) {
      return 'diff compares one revision with the working tree. For where a branch began, pass "$(git merge-base main HEAD)".';
    }
    if (/\.[a-z]+$/i.test(revision) && existsSync(revision)) {
      return 'The revision comes before the files, as in: load-testplan diff HEAD plan.yaml';
    }
    if (this.isShallow) {
      return 'This is a shallow clone, which may lack it. Fetch it with git fetch, or give actions/checkout fetch-depth: 0.';
    }
    return 'Check its spelling, or fetch it with git fetch.';
  }

  #output(args: readonly string[], name: string, maxBuffer?: number): Buffer {
    const { status, stdout, stderr, error } = this.#git(args, maxBuffer);
    if (error) throw tooLargeError(name);
    if (status !== 0) throw planError('source', `git can't read ${name}. It said: ${stderr.toString().trim()}`);
    return stdout;
  }

  #git(args: readonly string[], maxBuffer?: number): SpawnSyncReturns<Buffer> {
    return git(args, this.top, this.#env, maxBuffer);
  }
}

/** The result has an `error` only for output over `maxBuffer`. */
function git(
  args: readonly string[],
  cwd: string,
  env: Environment,
  maxBuffer: number = Number.POSITIVE_INFINITY,
): SpawnSyncReturns<Buffer> {
  const result = spawnSync('git', args, { cwd, env: { ...env, LC_ALL: 'C' }, maxBuffer, windowsHide: true });
  const { error } = result;
  if (!error || systemCode(error) === 'ENOBUFS') return result;
  const reason = systemCode(error) === 'ENOENT' ? 'is not installed or not on the PATH' : `failed: ${messageOf(error)}`;
  throw planError('source', `diff needs git, which ${reason}.`);
}
