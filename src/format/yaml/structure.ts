// Checks and indents printed data that is alone on its line, before it is pasted into a YAML file as a map or list.
import type { Place } from '../../model/place.ts';
import type { SyntaxContext } from '../format.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput } from '../parsing/parser-input.ts';
import { bracketStep, isClosed, isQuoted, type LexemeType } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';
import { isBlockCollection, parseYaml } from './parse.ts';

/**
 * Indents the later lines to the print's column, so that `a: 1\nb: 2` printed under a key stays under it. Lines that
 * are indented that far already, as in `a: 1\n  b: 2`, stay. Undefined if the text should be a string instead.
 */
export function blockStructure(
  printed: string,
  { role }: SyntaxContext,
  column: number,
  place: Place,
): string | undefined {
  const text = printed.replace(/\r\n?/g, '\n');
  const margin = ' '.repeat(column);
  const laterLines = text.split('\n').slice(1);
  const reachesColumn = laterLines.every((line) => line.startsWith(margin) || line.trim() === '');
  const isIndented = column === 0 || (reachesColumn && (laterLines.length === 0 || !isCompleteCollection(text, place)));
  const pasted = isIndented ? text : text.replaceAll('\n', `\n${margin}`);
  return role === 'entries' || loadsAsCollection(margin + pasted, place) ? pasted : undefined;
}

export function usesAlias(text: string): boolean {
  return text.includes('*') && hasLexeme(text, 'alias', () => true);
}

/** For an excerpt with `*qa`, in a file with `&qa`, gives `" anchors": [&qa {}]`. An empty map also suits `<<: *qa`. */
export function anchorStubsFor(file: string): (excerpt: string) => string {
  const anchors = new Set(file.match(/(?<=&)[^\s,[\]{}]+/g));
  return (excerpt) => {
    const used = excerpt.match(/(?<=\*)[^\s,[\]{}]+/g)?.filter((name) => anchors.has(name)) ?? [];
    return used.length === 0 ? '' : `" anchors": [${used.map((name) => `&${name} {}`).join(', ')}]\n`;
  };
}

export function closesAll(text: string): boolean {
  let isBalanced = true;
  let depth = 0;
  visitLexemes(text, (type, lexeme) => {
    depth += bracketStep(type);
    isBalanced &&= depth >= 0 && type !== 'flow-error-end' && (!isQuoted(type) || isClosed(lexeme));
  });
  return isBalanced && depth === 0;
}

/** Whether the text is a block map or list as it is, with no plain scalar that runs over several lines. */
function isCompleteCollection(text: string, place: Place): boolean {
  return !hasLexeme(text, 'scalar', (scalar) => scalar.includes('\n')) && isBlockCollection(fragmentInput(text, place));
}

/**
 * Where a string could stand as well, data is pasted only if it parses as a map or list. Text with an alias can't be
 * parsed by itself, so it counts as one if the file has that anchor.
 */
function loadsAsCollection(text: string, place: Place): boolean {
  if (!/[:?-]/.test(text) || !isBlockCollection(fragmentInput(text, place))) return false;
  const usesAnchor = hasLexeme(
    text,
    'alias',
    (alias) => alias.length > 1 && Boolean(place.source.text?.includes(`&${alias.slice(1)}`)),
  );
  return usesAnchor || tryParse(() => parseYaml(fragmentInput(`key:\n${text}\nnext:`, place))) !== undefined;
}

function hasLexeme(text: string, wanted: LexemeType, matches: (lexeme: string) => boolean): boolean {
  let found = false;
  visitLexemes(text, (type, lexeme) => {
    found ||= type === wanted && matches(lexeme);
  });
  return found;
}
