import { quoted } from '../model/problems.ts';
import { matchAt } from '../model/text.ts';
import { TemplateError } from './error.ts';

export type TokenKind =
  | 'text'
  | 'open'
  | 'close'
  | 'space'
  | 'word'
  | 'field'
  | 'variable'
  | 'number'
  | 'string'
  | 'character'
  | 'symbol'
  | 'end';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
}

/**
 * Lets the caller exempt a `{{` from being an action, as in GitHub's `${{ ... }}`. It gets the offset of the `{{`, and
 * returns the offset from which to look for the next one, or undefined if this one does open an action.
 */
export type KeepAsText = (offset: number) => number | undefined;

const SPACE = ' \t\r\n';
const CLOSE = /[ \t\r\n]-\}\}|\}\}/y;
/** What may directly follow a field, variable or function name. */
const AFTER_NAME = /[ \t\r\n.,|()]|:=|\}\}|$/y;
const NUMBER_START = /[-+\d]|\.\d/y;
const NUMBER_BODY = String.raw`(?:0[xX][\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][-+]?[\d_]*)?|0[oObB][\d_]*|[\d_]*(?:\.[\d_]*)?(?:[eE][-+]?[\d_]*)?)i?`;

/** The token patterns in the order in which they are tried. `nameCharacter` is the character class of identifiers. */
const rulesFor = (nameCharacter: string, flags: string): readonly (readonly [TokenKind, RegExp])[] => [
  // The last space before `-}}` belongs to the closing marker.
  ['space', /[ \t\r\n]+(?!-\}\})/y],
  ['number', new RegExp(`[-+]?${NUMBER_BODY}(?:[-+]${NUMBER_BODY})?${nameCharacter}*`, flags)],
  ['field', new RegExp(`\\.${nameCharacter}*`, flags)],
  ['variable', new RegExp(`\\$${nameCharacter}*`, flags)],
  ['word', new RegExp(`${nameCharacter}+`, flags)],
  ['symbol', /:=|[=|(),]/y],
];
// Unicode character classes are slow to compile, so they are used only for a template with non-ASCII characters.
const ASCII_RULES = rulesFor(String.raw`\w`, 'y');

/**
 * Splits a template into literal text and the tokens of its actions. Comments are dropped, and so is the white space
 * that the trim markers `{{- ` and ` -}}` remove.
 */
export function* tokenize(template: string, keepAsText?: KeepAsText): Generator<Token, void> {
  const rules = /[^ -~\s]/.test(template) ? rulesFor(String.raw`[\p{L}\p{Nd}_]`, 'uy') : ASCII_RULES;
  let at = 0;
  while (at < template.length) {
    const open = findAction(template, at, keepAsText);
    const hasTrimMarker = open < template.length && template[open + 2] === '-' && isSpace(template[open + 3]);
    let textEnd = open;
    while (hasTrimMarker && textEnd > at && isSpace(template[textEnd - 1])) textEnd--;
    if (textEnd > at) yield { kind: 'text', text: template.slice(at, textEnd), offset: at };
    if (open === template.length) break;

    at = open + (hasTrimMarker ? '{{- ' : '{{').length;
    const isComment = template.startsWith('/*', at);
    if (isComment) at = skipComment(template, at);
    else yield { kind: 'open', text: '{{', offset: open };
    let close = matchAt(CLOSE, template, at)?.[0];
    while (close === undefined) {
      if (at >= template.length) throw new TemplateError('This action is never closed. End it with }}.', open);
      const token = readToken(template, at, rules, open);
      yield token;
      at += token.text.length;
      close = matchAt(CLOSE, template, at)?.[0];
    }
    if (!isComment) yield { kind: 'close', text: close, offset: at };
    at += close.length;
    while (close !== '}}' && isSpace(template[at])) at++;
  }
}

/** The offset of the next `{{` that opens an action, or the template's length if there is none. */
function findAction(template: string, from: number, keepAsText: KeepAsText | undefined): number {
  let open = template.indexOf('{{', from);
  while (open >= 0) {
    const resume = keepAsText?.(open);
    if (resume === undefined) return open;
    open = template.indexOf('{{', resume);
  }
  return template.length;
}

function skipComment(template: string, start: number): number {
  const end = template.indexOf('*/', start + 2);
  if (end < 0) throw new TemplateError('This comment is never closed. End it with */}}.', start);
  if (matchAt(CLOSE, template, end + 2) === undefined) {
    throw new TemplateError('A comment must end right at the braces: */}} or */ -}}.', end);
  }
  return end + 2;
}

function readToken(template: string, offset: number, rules: typeof ASCII_RULES, open: number): Token {
  const first = template[offset] as string;
  if ('"`\''.includes(first)) {
    return { kind: first === "'" ? 'character' : 'string', text: readQuoted(template, offset), offset };
  }
  for (const [kind, pattern] of rules) {
    // The number pattern is compiled on first use, which is slow, so a cheap test comes first.
    if (kind === 'number' && !matchAt(NUMBER_START, template, offset)) continue;
    const text = matchAt(pattern, template, offset)?.[0];
    if (text === undefined) continue;
    const isName = kind === 'field' || kind === 'variable' || kind === 'word';
    const end = offset + text.length;
    if (isName && matchAt(AFTER_NAME, template, end) === undefined) throw badCharacter(template, end, open);
    return { kind, text, offset };
  }
  throw badCharacter(template, offset, open);
}

function readQuoted(template: string, start: number): string {
  const quote = template[start];
  for (let at = start + 1; at < template.length; at++) {
    if (template[at] === quote) return template.slice(start, at + 1);
    if (quote === '`') continue;
    if (template[at] === '\\') at++;
    if (template[at] === '\n') break;
  }
  throw new TemplateError(`This string is never closed. End it with ${quote}.`, start);
}

/** The error for a character that starts no token, in the action whose `{{` is at `open`. */
function badCharacter(template: string, offset: number, open: number): TemplateError {
  const character = String.fromCodePoint(template.codePointAt(offset) as number);
  const lineEnd = template.indexOf('\n', open);
  // A single `}`, or YAML or JSON punctuation on a later line, most likely means that the `}}` was forgotten.
  if (character === '}' || (lineEnd >= 0 && lineEnd < offset && ':{#'.includes(character))) {
    return new TemplateError('This action is never closed. End it with }}.', open);
  }
  const hint = '-['.includes(character) ? ' Reach such a key or item with index, as in index .Data "my-key".' : '';
  return new TemplateError(`Unexpected ${quoted(character)} in an action.${hint}`, offset);
}

function isSpace(character: string | undefined): boolean {
  return character !== undefined && SPACE.includes(character);
}
