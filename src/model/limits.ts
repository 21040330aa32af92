import type { PlanError } from './errors.ts';
import type { Place } from './place.ts';
import { planError } from './problems.ts';

export const MAX_SOURCE_BYTES: number = 32 * 1024 * 1024;
export const MAX_TEXT: number = 64 * 1024 * 1024;
export const MAX_DEPTH: number = 200;
export const MAX_VALUES: number = 2_000_000;
export const MAX_STEPS: number = 10_000_000;
export const MAX_CALL_DEPTH: number = 500;

const STRETCH = 65_536;

const MESSAGES = {
  source: 'The source is over the limit of 32 MiB. Split it into several files.',
  text: 'The rendered text or output is over the limit of 64 MiB. Look for a value that is repeated or nested too often.',
  depth: 'Nesting is deeper than the limit of 200 levels.',
  values:
    'The plan is over the limit of 2,000,000 (two million) values. Each use of an alias or reference counts in full.',
  steps: 'The template is over the limit of 10,000,000 (ten million) steps. Look for a loop that runs too long.',
  calls: 'Templates call each other deeper than the limit of 500 levels. Look for a recursion without an end.',
} as const;

export function limitError(limit: keyof typeof MESSAGES, place?: Place): PlanError {
  return planError('limit', MESSAGES[limit], place);
}

/** Whether the error is about too many values or too much text. */
export function isSizeLimit({ code, problems }: PlanError): boolean {
  return code === 'limit' && problems[0]?.message !== MESSAGES.depth;
}

export function checkTextLength(length: number, place?: Place): void {
  if (length > MAX_TEXT) throw limitError('text', place);
}

export function checkDepth(depth: number, place?: Place): void {
  if (depth > MAX_DEPTH) throw limitError('depth', place);
}

/** Counts values and their text as they are made, so that a runaway expansion stops early. */
export class SizeCounter {
  values: number = 0;
  characters: number = 0;

  add(values: number, characters: number, place: Place): void {
    this.values += values;
    this.characters += characters;
    if (this.values > MAX_VALUES) throw limitError('values', place);
    checkTextLength(this.characters, place);
  }
}

/** Builds a text, and refuses to pass the limit. */
export class TextBuilder {
  #finished: string = '';
  #parts: string[] = [];
  #length: number = 0;

  add(text: string): void {
    this.#length += text.length;
    checkTextLength(this.#length);
    // Joining now and then lets millions of small parts be collected early.
    if (this.#parts.push(text) > 4096) this.toString();
  }

  toString(): string {
    this.#finished += this.#parts.join('');
    this.#parts = [];
    return this.#finished;
  }
}

/**
 * Replaces single characters a stretch at a time, so that a text which grows past the limit stops
 * before it fills the memory.
 */
export function replaceWithinLimit(text: string, pattern: RegExp, escaped: (character: string) => string): string {
  if (text.length <= STRETCH) return text.replace(pattern, escaped);
  const out = new TextBuilder();
  for (let start = 0; start < text.length; ) {
    const splitsPair = (text.codePointAt(start + STRETCH - 1) ?? 0) > 0xffff;
    const end = start + STRETCH + Number(splitsPair);
    out.add(text.slice(start, end).replace(pattern, escaped));
    start = end;
  }
  return out.toString();
}
