import type { Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';

/** The offsets of the text between the two fence lines. */
export interface FrontMatter {
  readonly start: number;
  readonly end: number;
  readonly format: 'yaml' | 'toml';
}

/** Finds the front matter at the start of a Markdown file: YAML between `---` lines, or TOML between `+++` lines. */
export function findFrontMatter(source: Source): FrontMatter | undefined {
  const text = source.text ?? '';
  const [opening, fence] = /^\s*?(---|\+\+\+)[ \t]*\n/.exec(text) ?? [];
  if (opening === undefined) return undefined;
  const start = opening.length;
  const length = text.slice(start).search(fence === '---' ? /^(?:---|\.\.\.)[ \t]*$/m : /^\+\+\+[ \t]*$/m);
  if (length >= 0) return { start, end: start + length, format: fence === '---' ? 'yaml' : 'toml' };
  throw planError('syntax', `The front matter is never closed. End it with a line of ${fence}.`, { source, offset: 0 });
}
