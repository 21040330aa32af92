import { limitError, MAX_VALUES } from '../../model/limits.ts';
import type { SyntaxContext } from '../format.ts';
import { bracketStep, isQuoted, type LexemeType, OPENS_VALUE } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';

interface Landmark {
  readonly type: LexemeType | 'lone';
  readonly column: number;
}

/** A lone print where a value may start. What it is depends on what follows it. */
interface Undecided {
  readonly index: number;
  readonly column: number;
  readonly following: Landmark[];
}

const IGNORED: readonly LexemeType[] = ['space', 'newline', 'comment', 'doc-mode', 'anchor', 'tag'];
const OPENS_ITEM: readonly unknown[] = ['comma', 'flow-map-start', 'flow-seq-start'];

export function yamlContextsAt(text: string, offsets: readonly number[]): SyntaxContext[] {
  const contexts: SyntaxContext[] = [];
  const brackets: string[] = [];
  let lineStart = 0;
  let values = 0;
  /** The columns of the current line's key, and of the key or dash that the current value belongs to. */
  let keyColumn: number | undefined;
  let ownerColumn = -1;
  /** The margin that the header of the current block scalar gives, or NaN. */
  let declaredMargin = Number.NaN;
  let last: Landmark['type'] | undefined;
  let undecided: Undecided | undefined;

  const pass = (landmark: Landmark): void => {
    last = landmark.type;
    if (undecided?.following.push(landmark) !== 2) return;
    contexts[undecided.index] = { zone: 'unquoted', role: roleBefore(undecided) };
    undecided = undefined;
  };
  const settleLone = (column: number): void => {
    const below = column > ownerColumn;
    const isValue = brackets.length > 0 ? last === 'map-value-ind' : below && last === 'scalar';
    const mayStartValue = brackets.length === 0 && below && last !== undefined && OPENS_VALUE.includes(last);
    const afterValue = brackets.length > 0 && !isValue && !OPENS_ITEM.includes(last);
    contexts.push({ zone: 'unquoted', bracket: brackets.at(-1), afterValue, role: isValue ? 'value' : 'entries' });
    if (!isValue || brackets.length > 0) pass({ type: 'lone', column });
    if (mayStartValue) undecided = { index: contexts.length - 1, column, following: [] };
  };

  visitLexemes(text, (type, lexeme, offset) => {
    const column = offset - lineStart;
    const end = type === 'doc-mode' ? 0 : offset + lexeme.length;
    while (offsets[contexts.length] === offset && offset < end && type !== 'block-body') {
      const bracket = brackets.at(-1);
      if (type === 'comment') settleLone(column);
      else contexts.push({ zone: 'unquoted', bracket, atKey: bracket === '{' && OPENS_ITEM.includes(last) });
    }
    let inside: SyntaxContext | undefined;
    while ((offsets[contexts.length] ?? end) < end) {
      inside ??= settingInside(type, lexeme, brackets.at(-1), declaredMargin);
      contexts.push(inside);
    }
    if (type === 'block-scalar-header') declaredMargin = Math.max(ownerColumn, 0) + Number(/\d/.exec(lexeme)?.[0]);
    if (type === 'flow-error-end') brackets.length = 0;
    // The parser would refuse such a text too, but only after a second pass over it.
    const addsValue = brackets.length > 0 ? type === 'comma' : OPENS_VALUE.includes(type);
    if (addsValue && ++values > MAX_VALUES) throw limitError('values');
    if (brackets.length === 0 && OPENS_VALUE.includes(type)) {
      ownerColumn = type === 'map-value-ind' ? (keyColumn ?? column) : column;
      keyColumn = undefined;
    } else if (type !== 'space' && type !== 'doc-mode') {
      keyColumn ??= column;
    }
    if (bracketStep(type) > 0) brackets.push(lexeme);
    if (bracketStep(type) < 0) brackets.pop();
    if (!IGNORED.includes(type) && lexeme !== '') pass({ type, column });
    if (lexeme.includes('\n')) [lineStart, keyColumn] = [offset + lexeme.lastIndexOf('\n') + 1, undefined];
  });
  while (undecided) pass({ type: 'doc-end', column: -1 });
  while (contexts.length < offsets.length) contexts.push({ zone: 'unquoted' });
  return contexts;
}

function settingInside(
  type: LexemeType,
  lexeme: string,
  bracket: string | undefined,
  declaredMargin: number,
): SyntaxContext {
  if (type === 'comment') return { zone: 'comment' };
  if (isQuoted(type)) return { zone: 'quoted', quote: lexeme[0], bracket };
  if (type !== 'block-body') return { zone: 'unquoted', bracket };
  const content = lexeme.search(/[^ \n]|$/);
  return { zone: 'block', margin: declaredMargin || content - lexeme.lastIndexOf('\n', content) - 1 };
}

function roleBefore({ column, following: [next, afterNext] }: Undecided): SyntaxContext['role'] {
  if (!next || next.column < column) return 'either';
  return next.type === 'scalar' && afterNext?.type !== 'map-value-ind' ? 'value' : 'entries';
}
