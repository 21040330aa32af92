// The template functions that print, quote, escape and join values. What they add, such as quotes, is own text, and the
// values keep their origins (see `taint.ts`).
import { replaceWithinLimit } from '../../model/limits.ts';
import { hex } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { percentEncode } from '../bytes.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { showText, sprint } from '../fmt/print.ts';
import { sprintf } from '../fmt/printf.ts';
import { goQuote, isPrintable } from '../fmt/quote.ts';
import { joinTexts, own, separatorFor, sliceText, stringOf, type Text, withOwnSyntax } from '../taint.ts';
import { type GoValue, isList, isNil } from '../values.ts';

const HTML_ESCAPES: Readonly<Record<string, string>> = {
  '"': '&#34;',
  "'": '&#39;',
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\0': '\ufffd',
};

const [SPACE, LINE_BREAK, APOSTROPHE] = [own(' '), own('\n'), own("'")];

/** Formats each value as `print` would, keeping its origins. Nil values are left out, as in Sprig. */
export function showTexts(values: readonly GoValue[], budget: Budget): Text[] {
  budget.spendOnCopy(values.length);
  return values.filter((value) => !isNil(value)).map((value) => showText(value, budget));
}

const quoting = (quote: (text: Text) => Text): TemplateFunction =>
  variadic([], 'shown', (args, { budget }) => joinTexts(showTexts(args, budget).map(quote), SPACE));

const escaping = (escaped: (text: string) => Text): TemplateFunction =>
  variadic([], 'shown', (args, { budget }) => {
    const values = args.map((value) => (isNil(value) ? '<no value>' : value));
    return escaped(stringOf(sprint(values, budget)));
  });

function escapeJavaScript(text: string): string {
  return replaceWithinLimit(text, /[^ -\x7f]|["'\\<>&=]/gu, (character) => {
    if ('"\'\\'.includes(character)) return `\\${character}`;
    if (character > '\x7f' && isPrintable(character.toWellFormed())) return character;
    return `\\u${hex(character.codePointAt(0) as number, 4).toUpperCase()}`;
  });
}

export const printingFunctions: FunctionTable = {
  print: variadic([], 'shown', (args, { budget }) => sprint(args, budget)),
  println: variadic([], 'shown', (args, { budget }) => {
    const texts = args.map((value) => showText(value, budget));
    return joinTexts([joinTexts(texts, SPACE), LINE_BREAK]);
  }),
  printf: variadic(['text'], 'shown', ([format, ...args], { budget }) => sprintf(format, args, budget)),
  html: escaping((text) => replaceWithinLimit(text, /["'&<>\0]/g, (character) => HTML_ESCAPES[character] as string)),
  js: escaping((text) => sliceText(withOwnSyntax(`"${escapeJavaScript(text)}"`), 1, -1)),
  urlquery: escaping((text) => percentEncode(text, /[^\w.~ -]/g).replaceAll(' ', '+')),

  toString: fixed(['shown'], ([value], { budget }) => showText(value, budget)),
  quote: quoting((text) => withOwnSyntax(goQuote(stringOf(text)))),
  squote: quoting((text) => joinTexts([APOSTROPHE, text, APOSTROPHE])),
  cat: variadic([], 'shown', (args, { budget }) => joinTexts(showTexts(args, budget), SPACE)),
  join: fixed(['text', 'shown'], ([separator, values], { budget }) => {
    const items = isList(values) ? values : [values];
    return joinTexts(showTexts(items, budget), separatorFor(items, separator));
  }),
};
