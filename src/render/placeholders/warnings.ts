// Forms that look like placeholders, and mean something else here than where their author knows them from.
import { cited } from '../../model/problems.ts';
import { matchAt } from '../../model/text.ts';
import type { Placeholder, PlaceholderKinds } from './syntax.ts';

const TAG_REACH = 200;

/** Trimming, replacing, recasing, transforming, an array's item, a length or an indirection. */
const OTHER_BASH_FORM = /\$\{(?:[A-Za-z_]\w*[#%/^,@[]|[#!][A-Za-z_])[^}\n]{0,80}\}?/y;
/** `${V:8080}` is left out: a number is a common default. */
const SUBSTRING = /^\$\{\w+:(?:\d*: ?-?(?:\d+|\$\w+|\$\{\w+\})|(?: -\d+|\(-\d+\))(?:: ?-?\d+)?)\}$/;
const SIGNED_NUMBER = /^\$\{\w+:([-+]\.?\d[\d._]*(?:e[-+]?\d+)?)\}$/i;
const OPEN_VARIABLE = /\$\{[A-Za-z_]\w*(?=[ \t]*(?:\n|$))/y;
const OPEN_REFERENCE = /\$\(\w[\w.-]*(?=["']?[ \t]*(?:\n|$))/y;

/** The warning for the `$` at the offset, if it needs one. `read` is what the reader made of it. */
export function warningFor(
  text: string,
  at: number,
  read: Placeholder | undefined | null,
  { env, refs, tagged }: PlaceholderKinds,
): string | undefined {
  // With `interpolate`, a placeholder is filled in before its tag is read.
  const isTagged = (): boolean =>
    tagged ?? /!ENV\s(?:[^\n]*|[>|][^\n]*\n[^:]*)$/.test(text.slice(Math.max(at - TAG_REACH, 0), at));
  if (read) return read.kind === 'variable' ? doubtAboutDefault(read.written, isTagged) : undefined;
  if (text[at + 1] === '(') return refs && matchAt(OPEN_REFERENCE, text, at) ? neverEnds('(', ')') : undefined;
  if (!env) return undefined;
  if (read === null || matchAt(OPEN_VARIABLE, text, at)) return neverEnds('{', '}');
  const [form] = matchAt(OTHER_BASH_FORM, text, at) ?? [];
  if (form === undefined) return undefined;
  return `The Bash form ${cited(form)} is not filled in, and stays as written. Use a template function, or write $\${ if it is meant for a shell.`;
}

function doubtAboutDefault(written: string, isTagged: () => boolean): string | undefined {
  if (SUBSTRING.test(written)) {
    return `In ${cited(written)} the text after the first colon is a default, and no substring as in Bash. Use the template function substr, or write :- before a default.`;
  }
  const number = SIGNED_NUMBER.exec(written)?.[1];
  if (number === undefined || !isTagged()) return undefined;
  return `${cited(written)} is read as in Bash, where the sign is an operator. For a default of ${cited(number)}, write :- before the sign. For one without a sign, leave the sign out.`;
}

function neverEnds(open: string, close: string): string {
  return `This placeholder has no ${close} on its line, so it stays as written. Close it, or write $$${open} for a literal $${open}.`;
}
