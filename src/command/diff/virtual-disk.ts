import type { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { GitRepository, TreeEntry } from '../../repository/git.ts';
import { type Disk, type EntryKind, type FolderEntry, localDisk } from '../../source/disk.ts';
import { type LocalFile, localFile } from '../../source/read-file.ts';

const MAX_LINKS = 40;

interface TrackedEntry extends TreeEntry {
  readonly repository: GitRepository;
}

/** A read-only virtual file system that shows a git revision. Paths outside the repository go to the real one. */
export class RevisionDisk implements Disk {
  readonly #top: string;
  readonly #revision: string;
  /** By absolute path. */
  readonly #entries: Map<string, TrackedEntry> = new Map();
  readonly #names: Map<string, string[]> = new Map();
  readonly #realPaths: Map<string, string> = new Map();
  #suppressedError: unknown;

  constructor(repository: GitRepository, revision: string) {
    this.#top = repository.top;
    this.#revision = revision;
    this.#add(repository, repository.commitOf(revision));
  }

  /** The glob library suppresses errors, which would make files look absent. Call this after loading to throw the first. */
  throwSuppressedError(): void {
    if (this.#suppressedError) throw this.#suppressedError;
  }

  kindOf(path: string): EntryKind | undefined {
    const real = this.#realPath(path);
    if (real === undefined) return undefined;
    if (!this.#isInside(real)) return localDisk.kindOf(this.#isInside(path) ? real : path);
    const kind = real === this.#top ? 'directory' : this.#entries.get(real)?.kind;
    return kind && (kind === 'file' ? kind : 'directory');
  }

  namesIn(folder: string): string[] {
    const real = this.#realPath(folder);
    if (real === undefined) return [];
    return this.#isInside(real) ? [...this.#namesAt(real)] : localDisk.namesIn(real);
  }

  entriesIn(folder: string): FolderEntry[] {
    const real = this.#realPath(folder) ?? folder;
    return this.namesIn(real).map((name) => {
      const path = join(real, name);
      return { name, kind: this.#isLink(path) ? 'link' : (this.kindOf(path) ?? 'other') };
    });
  }

  realPathOf(path: string): string | undefined {
    return this.#realPath(path);
  }

  open(path: string, cwd: string): LocalFile {
    const real = this.#realPath(path) as string;
    const here = localFile(path, cwd);
    const entry = this.#entries.get(real);
    const name = `${this.#revision}:${here.name}`;
    if (entry)
      return {
        ...here,
        name,
        read: () => workingCopyIfUnchanged(entry, real) ?? entry.repository.contentOf(entry, name),
      };
    // The file is outside the repository. If a tracked symlink leads there, use its target at the revision.
    return this.#isInside(path) ? { ...here, name, read: localFile(real, cwd).read } : here;
  }

  readonly globFileSystem = {
    readdirSync: (folder: string) =>
      this.#recordingError(() => {
        const real = this.#realPath(resolve(folder)) ?? folder;
        return this.namesIn(real).map((name) => ({ name, ...this.#statsOf(join(real, name), false) }));
      }),
    realpathSync: (path: string) => this.#recordingError(() => this.#realPath(resolve(path)) ?? path),
    statSync: (path: string) => this.#statsOf(resolve(path), true),
  } as unknown as Disk['globFileSystem'];

  #statsOf(path: string, followsLinks: boolean): Record<'isFile' | 'isDirectory' | 'isSymbolicLink', () => boolean> {
    const kind = !followsLinks && this.#isLink(path) ? 'link' : this.kindOf(path);
    if (followsLinks && !kind) throw new Error(`${path} leads nowhere`);
    return {
      isFile: () => kind === 'file',
      isDirectory: () => kind === 'directory',
      isSymbolicLink: () => kind === 'link',
    };
  }

  #recordingError<T>(act: () => T): T {
    try {
      return act();
    } catch (error) {
      this.#suppressedError ??= error;
      throw error;
    }
  }

  #add(repository: GitRepository, commit: string): void {
    this.#names.set(repository.top, []);
    for (const entry of repository.entriesOf(commit)) {
      const path = join(repository.top, entry.path);
      this.#entries.set(path, { ...entry, repository });
      if (entry.kind === 'directory') this.#names.set(path, []);
      this.#names.get(dirname(path))?.push(basename(path));
    }
  }

  /** The names in a folder. A submodule's tree is loaded on first use. */
  #namesAt(folder: string): readonly string[] {
    const entry = this.#names.has(folder) ? undefined : this.#entries.get(folder);
    const submodule = entry?.kind === 'submodule' ? entry.repository.submoduleAt(folder) : undefined;
    if (entry && submodule) this.#add(submodule, entry.id);
    return this.#names.get(folder) ?? [];
  }

  /** Like realpath(3), but the path need not exist. Undefined for a symlink loop. */
  #realPath(path: string, linksLeft: number = MAX_LINKS): string | undefined {
    const known = dirname(path) === path ? path : this.#realPaths.get(path);
    if (known !== undefined || linksLeft < 0) return known;
    const folder = this.#realPath(dirname(path), linksLeft);
    if (folder === undefined) return undefined;
    this.#namesAt(folder);
    const here = join(folder, basename(path));
    const target = this.#targetOf(here);
    const real = target === undefined ? here : this.#realPath(resolve(folder, target), linksLeft - 1);
    if (real !== undefined) this.#realPaths.set(path, real);
    return real;
  }

  #isLink(path: string): boolean {
    return this.#isInside(path) ? this.#entries.get(path)?.kind === 'link' : this.#targetOf(path) !== undefined;
  }

  #targetOf(path: string): string | undefined {
    const entry = this.#entries.get(path);
    if (entry?.kind === 'link') return entry.repository.contentOf(entry, path).toString();
    try {
      return this.#isInside(path) ? undefined : readlinkSync(path);
    } catch {
      return undefined;
    }
  }

  #isInside(path: string): boolean {
    return path === this.#top || path.startsWith(join(this.#top, sep));
  }
}

/** The file on disk, if it has the blob's hash. That saves a `git cat-file` process for each unchanged file. */
function workingCopyIfUnchanged({ id }: TreeEntry, path: string): Buffer | undefined {
  try {
    const bytes = localDisk.kindOf(path) === 'file' ? localFile(path, path).read() : undefined;
    const hash = createHash(id.length === 40 ? 'sha1' : 'sha256');
    return bytes && hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id ? bytes : undefined;
  } catch {
    return undefined;
  }
}
