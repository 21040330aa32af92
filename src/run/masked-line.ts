import type { Source } from '../model/place.ts';
import { HIDDEN } from './secrets.ts';

// How far up the keys above a line are looked for. Where the search ends early, the line counts as masked.
const FARTHEST_PARENT = 5000;

/**
 * A source line for an error message, without its value if a mask may cover it.
 * The file may not parse, so this goes by the text: it looks for the last name of each pattern
 * on the line and on the lines that hold it.
 */
export function maskedLine(source: Source, number: number, patterns: readonly string[]): string {
  const line = source.line(number);
  if (patterns.length === 0) return line;
  const names = patterns.map((pattern) => pattern.split(/[.*]/).findLast((name) => /\D/.test(name)) ?? '');
  const mentionsName = (text: string): boolean => names.some((name) => text.includes(name));
  if (!mentionsName(line) && !hasParent(source, number, mentionsName)) return line;
  const keyOrIndent = /^\s*(?:["']?[\w.-]{1,64}["']?(?::\s|\s=\s))?/.exec(line)?.[0] ?? '';
  return (mentionsName(keyOrIndent) ? keyOrIndent : /^\s*/.exec(line)?.[0]) + HIDDEN;
}

function hasParent(source: Source, number: number, matches: (line: string) => boolean): boolean {
  let depth = depthOf(source.line(number));
  let inTable = true;
  for (let above = number - 1; above >= 1; above--) {
    const line = source.line(above);
    if (number - above > FARTHEST_PARENT) return true;
    if (/^\s*(?:#|\{\{.*\}\}\s*$|$)/.test(line)) continue;
    const isHeader: boolean = inTable && /^\s*\[.*\]\s*$/.test(line);
    // TOML's multi-line strings are not indented.
    const holds = isHeader || depthOf(line) < depth || /=\s*(?:"""|''')/.test(line);
    if (holds && matches(line)) return true;
    inTable &&= !isHeader;
    depth = Math.min(depth, depthOf(line));
  }
  return false;
}

/** A YAML list may stand in the column of its key, so its dash counts as indentation. */
function depthOf(line: string): number {
  return (/^\s*(?:-\s)?/.exec(line) as RegExpExecArray)[0].length;
}
