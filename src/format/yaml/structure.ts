import type { Place } from '../../model/place.ts';
import type { SyntaxContext } from '../format.ts';
import { tryParse } from '../parsing/errors.ts';
import { fragmentInput } from '../parsing/parser-input.ts';
import { bracketStep, isClosed, isQuoted, type LexemeType } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';
import { isBlockCollection, parseYaml } from './parse.ts';

/** Later lines move under the first, unless their author has indented them to that column already. */
export function blockStructure(
  printed: string,
  { role }: SyntaxContext,
  column: number,
  place: Place,
): string | undefined {
  const text = printed.replace(/\r\n?/g, '\n');
  const margin = ' '.repeat(column);
  const laterLines = text.split('\n').slice(1);
  const inColumn = laterLines.every((line) => line.startsWith(margin) || line.trim() === '');
  const placed = column === 0 || (inColumn && (laterLines.length === 0 || !standsAlone(text, place)));
  const pasted = placed ? text : text.replaceAll('\n', `\n${margin}`);
  return role === 'entries' || loads(margin + pasted, place) ? pasted : undefined;
}

export function usesAlias(text: string): boolean {
  return text.includes('*') && hasLexeme(text, 'alias', () => true);
}

export function closesAll(text: string): boolean {
  let isWhole = true;
  let depth = 0;
  visitLexemes(text, (type, lexeme) => {
    depth += bracketStep(type);
    isWhole &&= depth >= 0 && type !== 'flow-error-end' && (!isQuoted(type) || isClosed(lexeme));
  });
  return isWhole && depth === 0;
}

/** Whether the text is a block map or list as it is, with no plain scalar that runs over several lines. */
function standsAlone(text: string, place: Place): boolean {
  return !hasLexeme(text, 'scalar', (scalar) => scalar.includes('\n')) && isBlockCollection(fragmentInput(text, place));
}

/**
 * Where text would do as well, it is structure only if that can't fail. An alias of the file's own
 * shows that it is meant.
 */
function loads(text: string, place: Place): boolean {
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
