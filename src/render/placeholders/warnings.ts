// Warnings for text that looks like a placeholder of another tool, such as Bash, but gives a different result here.
import { cited } from '../../model/problems.ts';
import { matchAt } from '../../model/text.ts';
import type { Placeholder, PlaceholderKinds } from './syntax.ts';

/** How many characters before a placeholder are searched for the tag `!ENV`. */
const MAX_TAG_DISTANCE = 200;

/** `${V#p}`, `${V%p}`, `${V/a/b}`, `${V^^}`, `${V,,}`, `${V@Q}`, `${V[0]}`, `${#V}` and `${!V}`. */
const UNSUPPORTED_BASH_FORM = /\$\{(?:[A-Za-z_]\w*[#%/^,@[]|[#!][A-Za-z_])[^}\n]{0,80}\}?/y;
/** Bash's substrings, such as `${V:0:7}` and `${V: -3}`. `${V:8080}` doesn't match, since that is a common default. */
const SUBSTRING = /^\$\{\w+:(?:\d*: ?-?(?:\d+|\$\w+|\$\{\w+\})|(?: -\d+|\(-\d+\))(?:: ?-?\d+)?)\}$/;
const SIGNED_NUMBER = /^\$\{\w+:([-+]\.?\d[\d._]*(?:e[-+]?\d+)?)\}$/i;
/** Spring's reference to another key: the path in `${server.port}`, `${a.b:default}` or `${hosts[0].name}`. */
const DOTTED_PATH = /\$\{([A-Za-z_][\w-]*(?:\[\d+\])*\.[\w.[\]-]*[\w\]])[:}]/y;
/** The path in `${app-name}`. */
const DASHED_NAME = /\$\{([a-z]\w*-[a-z][\w-]*)[:}]/y;
const UNCLOSED_VARIABLE = /\$\{[A-Za-z_]\w*(?=[ \t]*(?:\n|$))/y;
const UNCLOSED_REFERENCE = /\$\(\w[\w.-]*(?=["']?[ \t]*(?:\n|$))/y;

/** The warning for the `$` at the offset, if it needs one. `parsed` is what `PlaceholderReader.readAt` found. */
export function warningFor(
  text: string,
  at: number,
  parsed: Placeholder | undefined | null,
  kinds: PlaceholderKinds,
): string | undefined {
  const { env, refs, tagged } = kinds;
  const aboutKey = env || refs ? warningAboutKeyPath(text, at, parsed, kinds) : undefined;
  if (aboutKey) return aboutKey;
  // With `interpolate`, placeholders are found before the YAML is parsed, so the tag has to be looked for in the text.
  const isTagged = (): boolean =>
    tagged ?? /!ENV\s(?:[^\n]*|[>|][^\n]*\n[^:]*)$/.test(text.slice(Math.max(at - MAX_TAG_DISTANCE, 0), at));
  if (parsed) return parsed.kind === 'variable' ? warningAboutDefault(parsed.written, isTagged) : undefined;
  if (text[at + 1] === '(')
    return refs && matchAt(UNCLOSED_REFERENCE, text, at) ? unclosedMessage('(', ')') : undefined;
  if (!env) return undefined;
  if (parsed === null || matchAt(UNCLOSED_VARIABLE, text, at)) return unclosedMessage('{', '}');
  const [form] = matchAt(UNSUPPORTED_BASH_FORM, text, at) ?? [];
  if (form === undefined) return undefined;
  return `The Bash form ${cited(form)} is not filled in, and stays as written. Use a template function, or write $\${ if it is meant for a shell.`;
}

/** The warning for Spring's `${server.port}`, which is written `$(server.port)` here. */
function warningAboutKeyPath(
  text: string,
  at: number,
  parsed: Placeholder | undefined | null,
  { env, refs, spring }: PlaceholderKinds,
): string | undefined {
  const [start, path] = matchAt(DOTTED_PATH, text, at) ?? (spring ? matchAt(DASHED_NAME, text, at) : undefined) ?? [];
  // `${HOST-example.com}` is a variable with a default. In lower case, as in `${my-app.name}`, it is probably a key.
  if (start === undefined || path === undefined || /^[A-Z_][A-Z\d_]*-/.test(path)) return undefined;
  const reference = cited(`$(${path.replace(/\[(\d+)\]/g, '.$1')})`);
  const result = parsed ? 'is read as a variable, with a default after the dash' : 'stays as written';
  const needsRefs = refs ? '' : ' and add refs to interpolate';
  const noDefault = start.endsWith(':') ? ' A reference has no default, so set the key in an earlier file.' : '';
  const toKeep = env ? 'write $${' : 'add env to interpolate and write $${';
  return `This placeholder ${result}. For the value of a key, write ${reference}${needsRefs}.${noDefault} To keep it as text, ${toKeep}.`;
}

function warningAboutDefault(written: string, isTagged: () => boolean): string | undefined {
  if (SUBSTRING.test(written)) {
    return `In ${cited(written)} the text after the first colon is a default, and no substring as in Bash. Use the template function substr, or write :- before a default.`;
  }
  const number = SIGNED_NUMBER.exec(written)?.[1];
  if (number === undefined || !isTagged()) return undefined;
  return `${cited(written)} is read as in Bash, where the sign is an operator. For a default of ${cited(number)}, write :- before the sign. For one without a sign, leave the sign out.`;
}

function unclosedMessage(open: string, close: string): string {
  return `This placeholder has no ${close} on its line, so it stays as written. Close it, or write $$${open} for a literal $${open}.`;
}
