// Compiles a glob with picomatch. A glob can be ambiguous: `[id]` is a character class, or a folder of that name. A
// path then matches by either meaning, since a pattern that silently matches too little skips jobs.
import picomatch from 'picomatch';
import type { PlanError } from '../model/errors.ts';
import { cited, messageOf, planError, quoted } from '../model/problems.ts';

export type Matcher = (path: string) => boolean;

const MAX_RANGE_LENGTH = 1000;
/** A route parameter that is a folder's name in Next.js, Nuxt or SvelteKit: `[user-id]`, `[...path]` or `[[...path]]`. */
const ROUTE_PARAMETER = /(?<=^|\/)\[\[?(?:\.{3}\w|\w\w)[\w=-]*\]\]?(?=[/.]|$)/g;

export function compileGlob(glob: string, matchesDotNames: boolean): Matcher {
  const options = {
    dot: matchesDotNames,
    nonegate: true,
    posix: true,
    strictBrackets: true,
    windows: false,
    // Lets `**` match a name that holds a line break.
    flags: 's',
    // Otherwise a pattern such as [z-a] would match nothing and raise no error.
    debug: true,
    expandRange,
  };
  const spellings = [glob, withLiteralBrackets(glob)].flatMap((spelling) => [spelling, withWholeGlobstars(spelling)]);
  const matchers: Matcher[] = [];
  let failure: unknown;
  for (const spelling of new Set(spellings)) {
    try {
      matchers.push(picomatch(spelling, options));
    } catch (error) {
      failure = error;
    }
  }
  if (matchers.length === 0) throw badPattern(glob, cited(messageOf(failure)));
  return (path) => matchers.some((matcher) => matcher(path));
}

/** Escapes brackets that may be part of a name, as in `app/(shop)/[user-id]/page.tsx`. */
function withLiteralBrackets(glob: string): string {
  return glob
    .replace(/\\.|[()]/g, (part) => (part.length > 1 ? part : `\\${part}`))
    .replace(ROUTE_PARAMETER, (name) => name.replace(/[[\]]/g, '\\$&'));
}

/** In a workflow's `paths`, `src/**.js` and `docs**` match at any depth. picomatch needs `**` as a segment for that. */
function withWholeGlobstars(glob: string): string {
  return glob.replace(/(?<=^|\/)\*\*(?=[\w.-])/g, '**/*').replace(/(?<=[\w.-])\*\*(?=\/|$)/g, '*/**');
}

/** The regular expression for a range in braces. picomatch's own is a character class, which is wrong for `{8..12}`. */
function expandRange(from: string, to: string, stepOrOptions: unknown): string {
  const range = typeof stepOrOptions === 'string' ? '' : `${from}..${to}`;
  if (/^(?:[a-z]\.\.[a-z]|[A-Z]\.\.[A-Z])$/.test(range)) return `[${[from, to].sort().join('-')}]`;
  const length = Math.abs(Number(to) - Number(from)) + 1;
  if (!/^\d+\.\.\d+$/.test(range) || length > MAX_RANGE_LENGTH) {
    throw new Error(`A range is written {a..f} or {8..12}, and has at most ${MAX_RANGE_LENGTH} numbers`);
  }
  const first = Math.min(Number(from), Number(to));
  // As in Bash, `{08..12}` pads all its numbers.
  const width = /(?:^|\.)0\d/.test(range) ? Math.max(from.length, to.length) : 0;
  return `(?:${Array.from({ length }, (_, index) => String(first + index).padStart(width, '0')).join('|')})`;
}

export function badPattern(text: string, reason: string): PlanError {
  return planError('source', `${quoted(text)} is not a valid pattern. ${reason}.`);
}
