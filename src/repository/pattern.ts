import { badPattern, compileGlob, type Matcher } from './matcher.ts';

const SPECIAL_CHARACTER = /[*?[\]{}()\\|"]|[!+@](?=\()/;
/** A backslash that escapes nothing, as in `src\lib`, `src\**` or `src\*.ts`. */
const WINDOWS_SEPARATOR = /\\(?:[\p{L}\d_.*-]|$)/u;

/** One glob pattern, relative to the workspace and with `/` between its segments. */
export class Pattern {
  /** It ends in `/`, and so matches folders and no files. */
  readonly matchesFolders: boolean;
  /** The folders that it names before its first wildcard, such as `src/lib/` for `src/lib/*.ts`. It may be empty. */
  readonly prefix: string;
  /** It ends in `/` or `/**`, and so stands for all that a matching folder holds. */
  readonly coversContents: boolean;
  readonly #matcher: Matcher;
  /** The pattern as a plain path, less a last `/**`. */
  readonly #asPath: string;
  /** One for each segment, up to the first that can match a `/`. */
  readonly #segmentMatchers: readonly Matcher[];
  /** Whether it has a segment such as `**`, which can match a `/` and so reach any depth. */
  readonly #isOpenEnded: boolean;

  /** `matchesDotNames` lets a wildcard match a name that starts with a dot. */
  constructor(text: string, matchesDotNames: boolean) {
    if (WINDOWS_SEPARATOR.test(text)) throw badPattern(text, 'Put / between folders, also on Windows');
    const segments = text.split('/').filter((segment) => segment !== '' && segment !== '.');
    const glob = segments.join('/');
    this.matchesFolders = text.endsWith('/');
    this.coversContents = this.matchesFolders || glob.endsWith('/**');
    this.#matcher = compileGlob(glob, matchesDotNames);
    this.#asPath = glob.replace(/\/\*\*$/, '');
    this.prefix = glob.slice(0, glob.lastIndexOf('/', `${glob}*`.search(SPECIAL_CHARACTER)) + 1);
    const firstOpen = segments.findIndex(canMatchSlash);
    this.#isOpenEnded = firstOpen >= 0;
    this.#segmentMatchers = segments
      .slice(0, this.#isOpenEnded ? firstOpen : undefined)
      .map((segment) => compileGlob(segment, matchesDotNames));
  }

  matches(path: string): boolean {
    return this.#matcher(path);
  }

  /**
   * Whether the path is the one that the pattern spells, or lies below it. So `docs` covers `docs/a.md`, and
   * `app/{old}/**` covers the files of a folder whose name has braces.
   */
  namesPathOrParent(path: string): boolean {
    return path.startsWith(this.#asPath) && (path[this.#asPath.length] ?? '/') === '/';
  }

  /** Whether a path below the folder could match. A walk enters only such folders. */
  mayMatchBelow(folder: string): boolean {
    const names = folder.split('/');
    if (!this.#isOpenEnded && names.length >= this.#segmentMatchers.length) return false;
    return names.every((name, depth) => this.#segmentMatchers[depth]?.(name) ?? true);
  }

  /** Whether each name in the folder's path has a segment of its own in the pattern, and none is passed by `**`. */
  spellsOut(folder: string): boolean {
    return folder.split('/').length <= this.#segmentMatchers.length && this.mayMatchBelow(folder);
  }
}

/** True for `**`, and for the first part of a group that holds a slash, as in `{src/a,lib}`. */
function canMatchSlash(segment: string): boolean {
  const count = (characters: RegExp): number => segment.match(characters)?.length ?? 0;
  return segment.includes('**') || segment.includes('!(') || count(/[{([]/g) !== count(/[})\]]/g);
}
