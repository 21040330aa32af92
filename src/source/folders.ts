import { resolve } from 'node:path';
import { addToGroup } from '../model/groups.ts';
import { byCodePoint } from '../model/text.ts';
import type { Disk } from './disk.ts';
import { type FileName, parseFileName } from './file-name.ts';

const ROLE_ORDER: readonly FileName['role'][] = ['variables', 'layer', 'patch'];
const BACKUP_OR_SAMPLE = /(?:~|\.(?:bak|orig|old|rej|sw.|tmp|dist|example|sample))$/i;

interface Listing {
  /** File names by stem: `app` maps to `app.json` and `app.yaml`. */
  readonly stems: Map<string, string[]>;
  /** Stems split at each `-` and `.`: with `app-qa.yaml` and `app-prod.yaml`, `app-` maps to `prod` and `qa`. */
  readonly endings: Map<string, string[]>;
}

/** Finds files by their name without suffixes, for directory sources and profiles. Each folder is listed only once. */
export class Folders {
  readonly disk: Disk;
  readonly #listings: Map<string, Listing> = new Map();

  constructor(disk: Disk) {
    this.disk = disk;
  }

  /**
   * The files named `stem.*`, in loading order: variables, ordinary files, patches. Of the ordinary files, only those
   * with the highest `formatPriority` count, and any with the suffix of `baseFile`, the file whose profile is looked
   * for.
   */
  filesOf(folder: string, stem: string, baseFile?: FileName): string[] {
    const files = (this.#listing(folder).stems.get(stem) ?? [])
      .map((name) => ({ path: resolve(folder, name), ...parseFileName(name) }))
      .filter(({ path }) => this.disk.kindOf(path) === 'file');
    const topPriority = Math.max(...files.map(({ role, format }) => (role === 'layer' ? formatPriority(format) : 0)));
    return files
      .filter(
        ({ role, format, suffix }) =>
          role !== 'layer' || formatPriority(format) === topPriority || suffix === baseFile?.suffix,
      )
      .sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role))
      .map(({ path }) => path);
  }

  /** For `app-`, gives `qa` if the folder has `app-qa.yaml`. `start` must end in `-` or `.`. */
  endingsOf(folder: string, start: string): readonly string[] {
    return this.#listing(folder).endings.get(start) ?? [];
  }

  #listing(folder: string): Listing {
    const known = this.#listings.get(folder);
    if (known) return known;
    const listing: Listing = { stems: new Map(), endings: new Map() };
    for (const name of this.disk.namesIn(folder).sort(byCodePoint)) {
      if (!BACKUP_OR_SAMPLE.test(name)) addToGroup(listing.stems, parseFileName(name).stem, name);
    }
    for (const stem of listing.stems.keys()) {
      for (const { index } of stem.matchAll(/[-.]/g)) {
        addToGroup(listing.endings, stem.slice(0, index + 1), stem.slice(index + 1));
      }
    }
    this.#listings.set(folder, listing);
    return listing;
  }
}

/**
 * Beside a `config.yaml`, a `config.py` or `config.properties` most likely belongs to another program, so it ranks
 * lower.
 */
function formatPriority(format: FileName['format']): number {
  return format === undefined ? 0 : format === 'properties' ? 1 : 2;
}
