// The lines of an Ansible inventory that are not ordinary INI: `web1:2222 user=deploy motd="good day" # comment`.
import { matchAt } from '../../../model/text.ts';
import type { Region } from '../line-format.ts';
import { commentRegions, quotedRegion, type ValueScanner, wholeLineValue } from './values.ts';

export interface HostVariable {
  readonly name: string;
  readonly start: number;
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface Host {
  readonly name: string;
  readonly variables: readonly HostVariable[];
  readonly regions: readonly Region[];
}

/** Spaces, a double-quoted string, a single-quoted string, an escaped character, or plain text. */
const SHELL_TOKEN = /\s+|"([^"\\]*(?:\\.[^"\\]*)*)"|'([^']*)'|\\(.)|[^\s"'\\#]+/y;
/** `[2001:db8::1]:22` or `web1:22`. The colon of a range such as `web[1:3]` starts no port. */
const HOST_AND_PORT = /^(?:\[([\da-f:]*:[\da-f:]*:[\da-f:.]*)\]|((?:[^:[]|\[[^\]]*\])+)):(\d+)$/i;
/** A quoted string, a number or a boolean, and then perhaps a comment. */
const PYTHON_LITERAL =
  /^(?:"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|(-?\d+(?:\.\d+)?|True|False))\s*(#.*)?$/d;
const PYTHON_ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r' };

/** A range such as `web[01:20]`, which Ansible expands into several hosts. */
export const HOST_RANGE: RegExp = /\[\w*:\w+(?::\d+)?\]/;

/**
 * Splits a line into words as a shell does (Python's `shlex`). The first is the host and the others are `name=value`.
 * Undefined if the line has another shape, as `name = value` has.
 */
export function scanHost(text: string, start: number, end: number): Host | undefined {
  const line = text.slice(start, end);
  const words: { start: number; text: string }[] = [];
  const regions: Region[] = [];
  let word: (typeof words)[number] | undefined;
  let at = 0;
  for (let match = matchAt(SHELL_TOKEN, line, at); match; match = matchAt(SHELL_TOKEN, line, at)) {
    const [token, doubleQuoted, singleQuoted, escaped] = match;
    const tokenStart = start + at;
    at += token.length;
    if (/^\s/.test(token)) {
      word = undefined;
      continue;
    }
    if (!word) {
      word = { start: tokenStart, text: '' };
      words.push(word);
    }
    word.text += doubleQuoted?.replace(/\\(["\\])/g, '$1') ?? singleQuoted ?? escaped ?? token;
    if (/^["']/.test(token)) regions.push(quotedRegion(token[0] as string, tokenStart, start + at - 1));
  }
  const [host, ...assignments] = words;
  const isComplete = at === line.length || line[at] === '#';
  if (!host || !isComplete || /=|:$/.test(host.text)) return undefined;
  if (assignments.some((assignment) => assignment.text.indexOf('=') < 1)) return undefined;

  const [, ipv6, hostName, port] = HOST_AND_PORT.exec(host.text) ?? [];
  const variables = assignments.map(({ start: offset, text: assignment }): HostVariable => {
    const equals = assignment.indexOf('=');
    const value = pythonLiteralValue(assignment, equals + 1, assignment.length);
    return { name: assignment.slice(0, equals), start: offset, text: value.text, isQuoted: value.isQuoted };
  });
  if (port) variables.unshift({ name: 'ansible_port', start, text: port, isQuoted: false });
  return { name: ipv6 ?? hostName ?? host.text, variables, regions: [...regions, ...commentRegions(start + at, end)] };
}

/**
 * Ansible tries each value as a Python literal. So `"a b" # note` and `80 # note` lose their quotes and comment, while
 * `word # note` is no literal and stays whole.
 */
export const pythonLiteralValue: ValueScanner = (text, start, end) => {
  const written = wholeLineValue(text, start, end);
  const literal = PYTHON_LITERAL.exec(written.text);
  if (!literal) return written;
  const [, doubleQuoted, singleQuoted, unquoted = ''] = literal;
  const comment = commentRegions(start + (literal.indices?.[4]?.[0] ?? end - start), end);
  const content = doubleQuoted ?? singleQuoted;
  if (content === undefined) return { text: unquoted, isQuoted: false, end, regions: comment };
  return {
    text: content.replace(/\\([ntr"'\\])/g, (_, letter: string) => PYTHON_ESCAPES[letter] ?? letter),
    isQuoted: true,
    end,
    regions: [quotedRegion(text[start] as string, start, start + content.length + 1), ...comment],
  };
};
