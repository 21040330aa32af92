import { resolve } from 'node:path';
import { addTo } from '../model/groups.ts';
import { byCodePoint } from '../model/text.ts';
import type { Disk } from './disk.ts';
import { type FileName, parseFileName } from './file-name.ts';

const ROLE_ORDER: readonly FileName['role'][] = ['variables', 'layer', 'patch'];
const LEFT_BEHIND = /(?:~|\.(?:bak|orig|old|rej|sw.|tmp|dist|example|sample))$/i;

interface Listing {
  /** The names that have each stem. */
  readonly stems: Map<string, string[]>;
  /** For `name-` and `name.`, what follows it in each stem that starts so. */
  readonly endings: Map<string, string[]>;
}

/** Finds files by their stem, and reads each folder once. */
export class Folders {
  readonly disk: Disk;
  readonly #listings: Map<string, Listing> = new Map();

  constructor(disk: Disk) {
    this.disk = disk;
  }

  /**
   * `stem.*`: variables first and patches last. Of the layers, those with the surest suffix count, and those
   * with the suffix of the file that they follow.
   */
  filesOf(folder: string, stem: string, followed?: FileName): string[] {
    const files = (this.#listing(folder).stems.get(stem) ?? [])
      .map((name) => ({ path: resolve(folder, name), ...parseFileName(name) }))
      .filter(({ path }) => this.disk.kindOf(path) === 'file');
    const surest = Math.max(...files.map(({ role, format }) => (role === 'layer' ? sureness(format) : 0)));
    return files
      .filter(
        ({ role, format, suffix }) => role !== 'layer' || sureness(format) === surest || suffix === followed?.suffix,
      )
      .sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role))
      .map(({ path }) => path);
  }

  /** The rest of each stem that has this start, which ends in `-` or `.`. */
  endingsOf(folder: string, start: string): readonly string[] {
    return this.#listing(folder).endings.get(start) ?? [];
  }

  #listing(folder: string): Listing {
    const known = this.#listings.get(folder);
    if (known) return known;
    const listing: Listing = { stems: new Map(), endings: new Map() };
    for (const name of this.disk.namesIn(folder).sort(byCodePoint)) {
      if (!LEFT_BEHIND.test(name)) addTo(listing.stems, parseFileName(name).stem, name);
    }
    for (const stem of listing.stems.keys()) {
      for (const { index } of stem.matchAll(/[-.]/g)) {
        addTo(listing.endings, stem.slice(0, index + 1), stem.slice(index + 1));
      }
    }
    this.#listings.set(folder, listing);
    return listing;
  }
}

/** A `config.properties` beside a `config.yaml` is more often another program's than a second layer. */
function sureness(format: FileName['format']): number {
  return format === undefined ? 0 : format === 'properties' ? 1 : 2;
}
