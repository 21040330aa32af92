import { readdirSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import type { PlanError } from '../model/errors.ts';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { byCodePoint } from '../model/text.ts';
import { type FileName, parseFileName } from './file-name.ts';
import { absentError } from './location.ts';

const ROLE_ORDER: readonly FileName['role'][] = ['variables', 'layer', 'patch'];
const LEFT_BEHIND = /(?:~|\.(?:bak|orig|old|rej|sw.|tmp|dist|example|sample))$/i;

export interface LocalMatch {
  /** Absolute paths, in the order to load them. */
  readonly paths: readonly string[];
  /** Where the source would be, so that its profiles are found even when it is not. */
  readonly expected?: string;
  readonly absent: () => PlanError;
}

/** The files that a path, `file://` URL, directory or glob stands for. */
export function findLocal(written: string, cwd: string, folders: Folders): LocalMatch {
  const path = toPath(written, cwd);
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    const absent = (): PlanError =>
      absentError(`The directory ${written} has no config.* file`, ' To load all that it holds, add /* to it.');
    return { paths: folders.filesOf(path, 'config'), expected: resolve(path, 'config'), absent };
  }
  if (stats || !/[*?[{]/.test(written)) {
    const hint = (): string => didYouMean(basename(path), listFolder(dirname(path)));
    return {
      paths: stats ? [path] : [],
      expected: path,
      absent: () => absentError(`${written} does not exist`, hint()),
    };
  }
  // Parentheses are part of a name, as in a shell.
  const pattern = (/^file:/i.test(written) ? path : written).replaceAll(sep, '/').replace(/[()]/g, '\\$&');
  const matches = globSync(pattern, { cwd, absolute: true, expandDirectories: false });
  const paths = matches.sort(byCodePoint).map((match) => resolve(match));
  return { paths, absent: () => absentError(`No file matches ${written}`) };
}

function toPath(written: string, cwd: string): string {
  if (!/^file:\/\//i.test(written)) return resolve(cwd, written);
  try {
    return /^file:\/\/(?:localhost)?\//i.test(written)
      ? fileURLToPath(written)
      : resolve(cwd, decodeURIComponent(written.slice('file://'.length)));
  } catch (error) {
    throw planError('source', `${written} is not a file URL: ${messageOf(error)}.`);
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (systemCode(error) === 'ENOTDIR') return undefined;
    throw planError('source', `Can't read ${path}: ${messageOf(error)}.`);
  }
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort(byCodePoint);
  } catch {
    return [];
  }
}

/** Finds files by their stem, and reads each folder once. */
export class Folders {
  readonly #known: Map<string, Map<string, string[]>> = new Map();

  stemsIn(folder: string): ReadonlyMap<string, readonly string[]> {
    let stems = this.#known.get(folder);
    if (stems) return stems;
    stems = new Map();
    for (const name of listFolder(folder)) {
      const { stem } = parseFileName(name);
      if (!LEFT_BEHIND.test(name)) stems.set(stem, [...(stems.get(stem) ?? []), name]);
    }
    this.#known.set(folder, stems);
    return stems;
  }

  /** `stem.*`: variables first and patches last. An unknown suffix counts only where no layer has a known one. */
  filesOf(folder: string, stem: string): string[] {
    const files = (this.stemsIn(folder).get(stem) ?? [])
      .map((name) => ({ path: resolve(folder, name), ...parseFileName(name) }))
      .filter(({ path }) => statOf(path)?.isFile());
    const anyKnown = files.some(({ role, format }) => role === 'layer' && format);
    return files
      .filter(({ role, format }) => role !== 'layer' || format || !anyKnown)
      .sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role))
      .map(({ path }) => path);
  }
}
