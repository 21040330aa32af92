import { occurrences } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { byteLength, sliceBytes } from '../bytes.ts';
import { type Call, convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { type GoValue, MarkedText } from '../values.ts';

// Go's white space. JavaScript's has U+FEFF and lacks U+0085.
export const GO_SPACE: RegExp = /[^\S\ufeff]|\x85/;

function split(text: string, separator: string, budget: Budget): string[] {
  budget.spendOnCopy(occurrences(text, separator) * 4);
  return separator === '' ? Array.from(text) : text.split(separator);
}

function replaceAll(text: string, from: string, to: string, budget: Budget): string {
  budget.spendOnText(text.length + occurrences(text, from) * (to.length - from.length));
  const parts = split(text, from, budget);
  return (from === '' ? ['', ...parts, ''] : parts).join(to);
}

function repeat(text: string, times: number, budget: Budget): string {
  if (times < 0) throw new TemplateError(`the count ${times} is negative.`);
  budget.spendOnText(text.length * times);
  return text === '' ? '' : text.repeat(times);
}

/** `start` decides what comes before the first line. */
function indent(text: string, width: number, budget: Budget, start: (margin: string) => string): MarkedText {
  const margin = repeat(' ', width, budget);
  return new MarkedText(start(margin) + replaceAll(text, '\n', `\n${margin}`, budget), 'pasted');
}

function trimWhile(text: string, drops: (character: string) => boolean): string {
  let [start, end] = [0, text.length];
  for (const character of text) {
    if (!drops(character)) break;
    start += character.length;
  }
  while (end > start) {
    const size = (text.codePointAt(end - 2) ?? 0) > 0xffff ? 2 : 1;
    if (!drops(text.slice(end - size, end))) break;
    end -= size;
  }
  return text.slice(start, end);
}

/** Trimming leaves pasted text pasted, for Helm's `toYaml . | indent 2 | trim`. */
function trimmed(text: string, { given }: Call): GoValue {
  const input = given.at(-1);
  return input instanceof MarkedText && input.mark === 'pasted' ? new MarkedText(text, 'pasted') : text;
}

function substring(start: number, end: number, text: string): string {
  const length = byteLength(text);
  const [from, to] = start < 0 ? [0, end] : [start, end < 0 || end > length ? length : end];
  if (from > to || to > length) throw new TemplateError(`${start} to ${end} is outside a text of ${length} bytes.`);
  return sliceBytes(text, from, to);
}

export const stringFunctions: FunctionTable = {
  replace: fixed(['string', 'string', 'string'], ([a, b, c], { piped, budget }) =>
    piped ? replaceAll(c, a, b, budget) : replaceAll(a, b, c, budget),
  ),
  indent: fixed(['any', 'any'], ([a, b], call) => {
    const [text, width] = call.piped ? [b, a] : [a, b];
    const start = (margin: string): string => (call.piped ? margin : '');
    return indent(convert('string', text, call), convert('int', width, call), call.budget, start);
  }),
  nindent: fixed(['int', 'string'], ([width, text], { budget }) =>
    indent(text, width, budget, (margin) => `\n${margin}`),
  ),
  raw: fixed(['shown'], ([value], { budget }) => new MarkedText(show(value, budget), 'pasted')),

  trim: fixed(['string'], ([text], call) => {
    const isSpace = (character: string): boolean => GO_SPACE.test(character);
    return trimmed(trimWhile(text, isSpace), call);
  }),
  trimAll: fixed(['string', 'string'], ([characters, text], call) => {
    const dropped = new Set(characters);
    const isDropped = (character: string): boolean => dropped.has(character);
    return trimmed(trimWhile(text, isDropped), call);
  }),
  trimPrefix: fixed(['string', 'string'], ([prefix, text], call) =>
    trimmed(text.startsWith(prefix) ? text.slice(prefix.length) : text, call),
  ),
  trimSuffix: fixed(['string', 'string'], ([suffix, text], call) =>
    trimmed(text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text, call),
  ),
  trunc: fixed(['int', 'string'], ([size, text]) => (size < 0 ? sliceBytes(text, size) : sliceBytes(text, 0, size))),
  substr: fixed(['int', 'int', 'string'], ([start, end, text]) => substring(start, end, text)),
  repeat: fixed(['int', 'string'], ([times, text], { budget }) => repeat(text, times, budget)),
  nospace: fixed(['string'], ([text]) => text.replace(new RegExp(GO_SPACE, 'g'), '')),
  contains: fixed(['string', 'string'], ([part, text]) => text.includes(part)),
  hasPrefix: fixed(['string', 'string'], ([prefix, text]) => text.startsWith(prefix)),
  hasSuffix: fixed(['string', 'string'], ([suffix, text]) => text.endsWith(suffix)),
  splitList: fixed(['string', 'string'], ([separator, text], { budget }) => split(text, separator, budget)),
};
