// The INI lexer: splits a text into comments, section headers and entries, by the rules of one dialect.
import { matchAt } from '../../../model/text.ts';
import { IN_VALUE, type Line, linesOf, type Region } from '../line-format.ts';
import type { IniDialect } from './dialects.ts';
import { type HostVariable, scanHost } from './inventory.ts';
import { commentRegions, type IniValue, NO_REGIONS } from './values.ts';

/** One line, or several if its value spans them. In `[core] bare = true` the header and the entry are one each. */
export interface IniLine {
  /** A `bareKey` has no `=` and no value, like MySQL's `skip-networking`. A `host` is in an Ansible inventory. */
  readonly kind: 'comment' | 'section' | 'entry' | 'bareKey' | 'continuation' | 'include' | 'host' | 'invalid';
  readonly start: number;
  readonly end: number;
  /** The name of a section, key or host. */
  readonly name: string;
  readonly delimiter: string;
  /** The decoded text of an entry or continuation line. */
  readonly value: string;
  readonly isQuoted: boolean;
  /** Its quoted strings, comments and continued text, in order. */
  readonly regions: readonly Region[];
  readonly variables?: readonly HostVariable[];
  /** Why the line is invalid, if there is more to say than that. */
  readonly error?: string | undefined;
}

const BARE_KEY = /^\w[\w.-]*$/;
const SPACES = /[^\S\n]*/y;

/**
 * `isPrinted` tells whether an offset is in entries that a template has printed. A printed line never continues a value
 * of the file's own text, or the reverse, whatever its indentation.
 */
export function* iniLines(
  text: string,
  dialect: IniDialect,
  isPrinted?: (offset: number) => boolean,
): Generator<IniLine> {
  /** The first line of the entry that an indented line would continue. */
  let entry: Line | undefined;
  let expectsHosts = dialect.hasHostLines === true;
  let consumed = 0;
  for (const line of linesOf(text)) {
    if (line.start < consumed) continue;
    const { end } = line;
    const isIndented = entry && line.indent > entry.indent && isPrinted?.(line.start) === isPrinted?.(entry.start);
    if (isIndented && !isComment(text, line.start)) {
      yield continuation(line, dialect.scanValue(text, line.start, end));
      continue;
    }
    let { start } = line;
    const header = text[start] === '[' ? dialect.sectionHeader.exec(text.slice(start, end)) : undefined;
    if (header) {
      const name = (header[1] as string).trim();
      yield iniLine('section', start, start + header[0].length, name);
      entry = undefined;
      expectsHosts = dialect.hasHostLines === true && !name.endsWith(':vars');
      start = skipSpaces(text, start + header[0].length);
      if (start >= end) continue;
    }
    if (isComment(text, start)) {
      yield iniLine('comment', start, end, '', commentRegions(start, end));
      continue;
    }
    const found = expectsHosts ? hostLine(text, start, end) : keyLine(text, start, end, dialect);
    entry = found.kind === 'entry' && dialect.continuesByIndentation ? line : undefined;
    consumed = found.end;
    yield found;
  }
}

function keyLine(text: string, start: number, end: number, dialect: IniDialect): IniLine {
  const content = text.slice(start, end);
  if (dialect.includeDirective?.test(content)) return iniLine('include', start, end, '');
  const commentStart = dialect.commentAfterKey?.exec(content)?.index ?? content.length;
  const keyLength = content.search(dialect.delimiter);
  if (keyLength < 1 || keyLength > commentStart) {
    const name = content.slice(0, commentStart).trimEnd();
    return iniLine(
      BARE_KEY.test(name) ? 'bareKey' : 'invalid',
      start,
      end,
      name,
      commentRegions(start + commentStart, end),
    );
  }

  const scanned = dialect.scanValue(text, skipSpaces(text, start + keyLength + 1), end);
  return {
    kind: scanned.error ? 'invalid' : 'entry',
    start,
    end: scanned.end,
    name: content.slice(0, keyLength).trimEnd(),
    delimiter: content[keyLength] as string,
    value: scanned.text,
    isQuoted: scanned.isQuoted,
    regions: scanned.regions,
    error: scanned.error,
  };
}

function hostLine(text: string, start: number, end: number): IniLine {
  const host = scanHost(text, start, end);
  if (host) return { ...iniLine('host', start, end, host.name, host.regions), variables: host.variables };
  return { ...iniLine('invalid', start, end, ''), error: 'This line is not a host, followed by any name=value pairs.' };
}

function continuation({ start, end }: Line, { text, regions }: IniValue): IniLine {
  const valueRegion = { start, end: regions[0]?.start ?? end, context: IN_VALUE };
  return { ...iniLine('continuation', start, end, '', [valueRegion, ...regions]), value: text };
}

function iniLine(
  kind: IniLine['kind'],
  start: number,
  end: number,
  name: string,
  regions: readonly Region[] = NO_REGIONS,
): IniLine {
  return { kind, start, end, name, delimiter: '', value: '', isQuoted: false, regions };
}

function isComment(text: string, offset: number): boolean {
  return text[offset] === ';' || text[offset] === '#';
}

function skipSpaces(text: string, offset: number): number {
  return offset + (matchAt(SPACES, text, offset)?.[0].length ?? 0);
}
