import { escapeWithin, TextBuilder } from '../../model/limits.ts';
import { hex } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { toBytes } from '../bytes.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { show, sprint } from '../fmt/print.ts';
import { sprintf } from '../fmt/printf.ts';
import { goQuote, isPrintable } from '../fmt/quote.ts';
import { type GoValue, isList, isNil, MarkedText } from '../values.ts';

const HTML: Readonly<Record<string, string>> = {
  '"': '&#34;',
  "'": '&#39;',
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\0': '\ufffd',
};

/** The values other than nil, as text. */
export function showAll(values: readonly GoValue[], budget: Budget): string[] {
  budget.spendOnCopy(values.length);
  return values.filter((value) => !isNil(value)).map((value) => show(value, budget));
}

function join(texts: readonly string[], separator: string): string {
  const out = new TextBuilder();
  for (const [index, text] of texts.entries()) out.add(index > 0 ? separator + text : text);
  return out.toString();
}

const quoting = (quote: (text: string) => string): TemplateFunction =>
  variadic([], 'shown', (args, { budget }) => new MarkedText(join(showAll(args, budget).map(quote), ' '), 'encoded'));

const escaping = (escaped: (text: string) => string): TemplateFunction =>
  variadic([], 'shown', (args, { budget }) => {
    const values = args.map((value) => (isNil(value) ? '<no value>' : value));
    return escaped(sprint(values, budget));
  });

function escapeJavaScript(text: string): string {
  return escapeWithin(text, /[^ -\x7f]|["'\\<>&=]/gu, (character) => {
    if ('"\'\\'.includes(character)) return `\\${character}`;
    if (character > '\x7f' && isPrintable(character.toWellFormed())) return character;
    return `\\u${hex(character.codePointAt(0) as number, 4).toUpperCase()}`;
  });
}

function escapeQuery(text: string): string {
  const percent = (byte: string): string => `%${hex(byte.charCodeAt(0), 2).toUpperCase()}`;
  return escapeWithin(toBytes(text).toString('latin1'), /[^\w.~-]/g, (byte) => (byte === ' ' ? '+' : percent(byte)));
}

export const printingFunctions: FunctionTable = {
  print: variadic([], 'shown', (args, { budget }) => sprint(args, budget)),
  println: variadic([], 'shown', (args, { budget }) => {
    const texts = args.map((value) => show(value, budget));
    return `${join(texts, ' ')}\n`;
  }),
  printf: variadic(['string'], 'shown', ([format, ...args], { budget }) => {
    const text = sprintf(format, args, budget);
    return /^(?:%\+?q$|["'])/.test(format) ? new MarkedText(text, 'encoded') : text;
  }),
  html: escaping((text) => escapeWithin(text, /["'&<>\0]/g, (character) => HTML[character] as string)),
  js: escaping(escapeJavaScript),
  urlquery: escaping(escapeQuery),

  toString: fixed(['shown'], ([value], { budget }) => show(value, budget)),
  quote: quoting((text) => goQuote(text)),
  squote: quoting((text) => `'${text}'`),
  cat: variadic([], 'shown', (args, { budget }) => join(showAll(args, budget), ' ')),
  join: fixed(['string', 'shown'], ([separator, values], { budget }) =>
    join(showAll(isList(values) ? values : [values], budget), separator),
  ),
};
