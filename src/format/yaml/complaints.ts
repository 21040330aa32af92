import type { CST } from 'yaml';
import { matchAt } from '../../model/text.ts';
import type { Draft } from '../draft.ts';
import { syntaxError } from '../parse-errors.ts';
import { bracketStep, type LexemeType } from './lexemes.ts';

const ADVICE: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If the value holds ": ", put it in quotes; otherwise check the indentation.',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation, and that each key is followed by ": ".',
  BAD_INDENT: 'Check the indentation.',
  UNCLOSED_QUOTE: 'Close it, or indent its later lines.',
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Double the backslash, or use single quotes.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  UNEXPECTED_TOKEN: 'Check the quotes and the indentation.',
};

type ErrorSource = number | readonly number[] | { readonly offset: number };

/** Keeps the library's earliest complaint, and turns it into an error that points at the cause. */
export class Complaints {
  readonly #draft: Draft;
  readonly #openBrackets: number[] = [];
  #unclosed: number | undefined;
  #hasVersion: boolean = false;
  #first: { readonly offset: number; readonly code: string; readonly message: string } | undefined;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  readonly add = (source: ErrorSource, code: string, message: string, isWarning?: boolean): void => {
    const offset = typeof source === 'number' ? source : 'offset' in source ? source.offset : (source[0] as number);
    if (!isWarning && (!this.#first || offset < this.#first.offset)) this.#first = { offset, code, message };
  };

  seeLexeme(type: LexemeType, lexeme: string, offset: number): void {
    const isQuoted = type === 'single-quoted-scalar' || type === 'double-quoted-scalar';
    if (isQuoted && (lexeme.length === 1 || lexeme.at(-1) !== lexeme[0])) {
      this.add(offset, 'UNCLOSED_QUOTE', `This ${lexeme[0]} is never closed`);
    }
    const step = bracketStep(type);
    if (step > 0) this.#openBrackets.push(offset);
    else if (step < 0) this.#openBrackets.pop();
    else if (type === 'flow-error-end') this.#unclosed ??= this.#openBrackets.at(-1);
  }

  seeToken(token: CST.Token): void {
    if (token.type === 'error') this.add(token, 'UNEXPECTED_TOKEN', token.message);
    if (token.type === 'document') this.#hasVersion = false;
    if (token.type !== 'directive' || !/^%YAML\s/.test(token.source)) return;
    if (this.#hasVersion) this.add(token, 'BAD_DIRECTIVE', 'A document can have only one %YAML directive');
    this.#hasVersion = true;
  }

  throwFirst(): void {
    if (!this.#first) return;
    const { offset, code, message } = this.#first;
    const { text } = this.#draft;
    const unclosed = this.#unclosed ?? this.#openBrackets.at(-1);
    if (unclosed !== undefined && unclosed < offset && /^Flow .* end with/.test(message)) {
      const advice = 'Close it, indent its later lines, or put the value in quotes.';
      throw syntaxError(this.#draft, `This ${text[unclosed]} is never closed. ${advice}`, unclosed);
    }
    const at = culprit(text, offset, code, message);
    throw syntaxError(this.#draft, `${message.replace(/\.$/, '')}. ${ADVICE[code] ?? ''}`.trimEnd(), at);
  }
}

/** The library often points at the end of the last good item, and not at the line that doesn't fit. */
function culprit(text: string, offset: number, code: string, message: string): number {
  if (code !== 'BAD_INDENT' && code !== 'BLOCK_AS_IMPLICIT_KEY') return offset;
  // A value whose line holds no colon has run on into a key that is indented too far.
  const runOn = message.startsWith('Nested') ? (matchAt(/(?:(?!:\s).){0,5000}\n/y, text, offset)?.[0].length ?? 0) : 0;
  return offset + runOn + (matchAt(/(?:\s|#.*){0,5000}/y, text, offset + runOn)?.[0].length ?? 0);
}
