import { join } from 'node:path';
import type { Environment } from '../../run/variables.ts';
import { localDisk } from '../../source/disk.ts';
import { GitRepository } from '../git.ts';
import { pathWithin, realPath } from '../workspace.ts';
import type { Change } from './change-list.ts';

/** Keeps a partial clone from fetching what it lacks. The second is for versions of git that don't know the first. */
const OFFLINE: Environment = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };
const SUBMODULE_MODE = '160000';
const LINK_MODE = '120000';
/** One record of `git diff --raw -z`: the old and new mode, the two ids, the status and the path. */
const RAW_RECORD = /:(\d+) (\d+) \S+ \S+ (\w+)\0([^\0]+)\0/g;
const RAW_OPTIONS = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-ext-diff', '--ignore-submodules=none'];

/** The workspace's git clone. Paths count from its top. Each method gives undefined where git can't answer. */
export class Clone {
  readonly #git: GitRepository;

  private constructor(git: GitRepository) {
    this.#git = git;
  }

  /** The clone that holds the workspace, or else the workflow's own where actions/checkout has put it under a `path`. */
  static find(workspace: string, given: Environment): Clone | undefined {
    const env = { ...given, ...OFFLINE };
    const around = GitRepository.find(workspace, env);
    if (around && !(env.GITHUB_WORKSPACE && isUntrackedFolder(workspace, around))) return new Clone(around);
    const { GITHUB_REPOSITORY: name, GITHUB_SHA: sha = '' } = env;
    return (name ? clonesBelow(workspace) : [])
      .flatMap((top) => GitRepository.find(top, env) ?? [])
      .map((git) => new Clone(git))
      .find((clone) => clone.commitOf(sha) !== undefined || clone.#isCloneOf(name as string));
  }

  get top(): string {
    return this.#git.top;
  }

  commitOf(revision: string): string | undefined {
    return this.#git.findCommit(revision);
  }

  /** The commit of a branch on `origin`, or else of the local branch of that name. */
  tipOf(branch: string): string | undefined {
    const refs = [`refs/remotes/origin/${branch}`, `refs/heads/${branch}`];
    const listing = this.#git.tryRun(['for-each-ref', '--format=%(refname) %(objectname)', ...refs]) ?? '';
    const tips = new Map(listing.split('\n').map((line) => line.split(' ') as [string, string]));
    return refs.map((ref) => tips.get(ref)).find(Boolean);
  }

  /** Undefined also where a shallow clone may hide a later common ancestor than the one that git finds. */
  mergeBase(first: string, second: string): string | undefined {
    const base = this.#git.tryRun(['merge-base', first, second])?.trim();
    // No common ancestor is later than one of the two commits itself.
    if (!base || base === first || !this.#git.isShallow) return base;
    // A commit at which the history is cut off looks like one without parents.
    return this.#git.tryRun(['rev-list', '--max-parents=0', `${first}...${second}`]) === '' ? base : undefined;
  }

  changesBetween(base: string, head: string): Change[] | undefined {
    return parseRaw(this.#git.tryRun(['diff-tree', '-r', ...RAW_OPTIONS, base, head]));
  }

  /** From a commit to the working tree, with the new files that git doesn't ignore. */
  changesSince(base: string): Change[] | undefined {
    const tracked = parseRaw(this.#git.tryRun(['diff', ...RAW_OPTIONS, base, '--']));
    const untracked = this.#untrackedFiles();
    return tracked && untracked && [...tracked, ...untracked];
  }

  /** Every file as a change. Those outside a sparse checkout count as there, and those that git ignores are left out. */
  allFiles(): Change[] | undefined {
    const index = this.#git.tryRun(['ls-files', '-z', '--stage']);
    const uncommitted = parseRaw(this.#git.tryRun(['diff-files', '--diff-filter=D', ...RAW_OPTIONS]));
    const untracked = this.#untrackedFiles();
    if (!index || !uncommitted || !untracked) return undefined;
    const tracked = Array.from(index.matchAll(/(\d+) \S+ \d\t([^\0]+)\0/g), ([, mode, path = '']) => ({
      path,
      isDeleted: false,
      isSubmodule: mode === SUBMODULE_MODE,
      isLink: mode === LINK_MODE,
    }));
    return [...tracked, ...uncommitted, ...untracked];
  }

  /** Git lists a repository inside this one as `name/`. */
  #untrackedFiles(): Change[] | undefined {
    const listing = this.#git.tryRun(['ls-files', '-z', '--others', '--exclude-standard']);
    return listing
      ?.split('\0')
      .slice(0, -1)
      .map((path) => ({ path: path.replace(/\/$/, ''), isDeleted: false, isSubmodule: path.endsWith('/') }));
  }

  #isCloneOf(ownerAndName: string): boolean {
    const url = this.#git.tryRun(['config', 'remote.origin.url']) ?? '';
    return url
      .trim()
      .replace(/\.git$/, '')
      .toLowerCase()
      .endsWith(`/${ownerAndName.toLowerCase()}`);
  }
}

/** A self-hosted runner may keep its workspaces inside some other repository, which says nothing of the workflow's. */
function isUntrackedFolder(folder: string, git: GitRepository): boolean {
  const path = pathWithin(git.top, realPath(folder));
  return path !== '' && git.tryRun(['cat-file', '-e', `HEAD:${path}`]) === undefined;
}

function parseRaw(output: string | undefined): Change[] | undefined {
  if (output === undefined) return undefined;
  return Array.from(output.matchAll(RAW_RECORD), ([, oldMode, newMode, status, path = '']) => ({
    path,
    isDeleted: status === 'D',
    isSubmodule: (status === 'D' ? oldMode : newMode) === SUBMODULE_MODE,
    isLink: newMode === LINK_MODE,
  }));
}

/**
 * The folders below the workspace that have a `.git`. The search skips a folder that holds files, since the parents
 * that actions/checkout makes for `path: a/b/c` hold only folders.
 */
function clonesBelow(workspace: string): string[] {
  const root = realPath(workspace);
  const folders = [root];
  const clones: string[] = [];
  for (const folder of folders) {
    const entries = localDisk.entriesIn(folder);
    if (entries.some(({ name }) => name === '.git')) clones.push(folder);
    else if (folder === root || entries.every(({ kind }) => kind === 'directory')) {
      for (const { name, kind } of entries) if (kind === 'directory') folders.push(join(folder, name));
    }
  }
  return clones;
}
