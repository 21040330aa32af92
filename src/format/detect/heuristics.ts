// What gives a text's format away, short of parsing it.
import { Source } from '../../model/place.ts';
import { parseDotenv } from '../dotenv/parse.ts';
import { iniLines } from '../lines/ini-lines.ts';
import { tryParse } from '../parsing/errors.ts';
import { plainInput } from '../parsing/parser-input.ts';
import { PRINT_TOKEN } from './sample.ts';

const HCL_BLOCK = /^[A-Za-z_][\w-]*(?: +(?:"[^"\n]*"|[\w-]+)){0,4} *\{ *(?:$|\}|[\w-]+ *=)/m;
/** A line that TOML has only inside a multi-line string: a `;` comment, an `export`, no value, or a word without quotes. */
const NEVER_TOML = new RegExp(
  `^[ \\t]*(?:;|export +\\w|[\\w.-]+[ \\t]*=[ \\t]*(?=[A-Za-z/]|$)(?!true|false|inf|nan|.*(?:[$\\{]|${PRINT_TOKEN})))`,
  'm',
);
const TOML_COLLECTION = /^[ \t]*[\w.-]+[ \t]+=[ \t]*(?:[[{]|"""|''')/m;
const TOML_VALUE = /^(?:["']|\[\s*(?:["'\d[\]{#]|true|false|$)|\{\s*(?:\}|["']|[\w.-]+\s*=|$))/;
/** A number, date, boolean, print or placeholder, which TOML and INI write alike. */
const NEUTRAL_VALUE = new RegExp(`^(?:[-+]?\\d[\\d_:.TZ+-]*|true|false)\\s*(?:#|$)|^\\$|${PRINT_TOKEN}`);

export function isXml(firstLine: string, text: string): boolean {
  if (/^<(?:\?xml|!--|!DOCTYPE)/i.test(firstLine)) return true;
  return /^<[A-Za-z_]/.test(firstLine) && text.trimEnd().endsWith('>') && /<\/|\/>/.test(text);
}

export function isHcl(text: string): boolean {
  return HCL_BLOCK.test(text);
}

/** False only where it surely isn't. */
export function mayBeToml(text: string): boolean {
  return !NEVER_TOML.test(text) || /"""|'''/.test(text);
}

/** Whether each entry has a `: ` that would make it one of YAML's too. Names in capitals are variables. */
export function mayBeYamlMap(text: string): boolean {
  return !/^(?=[^\s#])(?!.*:(?:[ \t]|$))|^(?:export +)?[A-Z_][A-Z\d_]*=/m.test(text);
}

/** Whether there are only assignments, which aren't broken TOML, `flask==2.0` or the padding of Base64. */
export function isDotenv(text: string): boolean {
  if (TOML_COLLECTION.test(text)) return false;
  let fits = true;
  let evidence = 0;
  const read = tryParse(() => {
    for (const { value } of parseDotenv(plainInput(new Source('', text)), () => (fits = false))) {
      const { text: rest = '', quote } = value.at(-1) ?? {};
      // Text after a closing quote means that an earlier quote was left open.
      if (quote === '' && (rest.startsWith('=') || (rest !== '' && value.length > 1))) return false;
      evidence += rest !== '' || quote !== '' ? 2 : 1;
    }
    return true;
  });
  return read === true && fits && evidence > 1;
}

/** Whether there are only INI lines. Before the first section they must be `name = value`, as no YAML is. */
export function isIni(text: string): boolean {
  let inSection = false;
  let evidence = 0;
  for (const { kind, name, delimiter, value } of iniLines(text)) {
    if (kind === 'stray' || (kind === 'word' && !inSection)) return false;
    if (kind === 'section') inSection = true;
    if (kind !== 'entry') continue;
    if (!inSection && (delimiter !== '=' || !/^\w[\w. /[\]-]*$/.test(name) || value.startsWith('='))) return false;
    evidence += inSection || value !== '' ? 2 : 1;
  }
  return evidence > 1;
}

export interface TomlTraits {
  /** The lines with a quoted text, an array or a table, and the offset of the first. */
  readonly forToml: number;
  readonly firstForToml: number;
  /** The lines that only INI allows. */
  readonly againstToml: number;
}

/** Weighs whether a text of INI lines was meant as TOML. */
export function tomlTraits(text: string): TomlTraits {
  const traits = { forToml: 0, firstForToml: 0, againstToml: 0 };
  for (const { kind, name, delimiter, value, start } of iniLines(text)) {
    const isTomlLike = kind === 'section' ? name.startsWith('[') : delimiter === '=' && TOML_VALUE.test(value);
    if (isTomlLike && traits.forToml++ === 0) traits.firstForToml = start;
    if (isTomlLike || kind === 'continuation' || text[start] === '#') continue;
    const isNeutral = kind === 'section' ? /^[\w."'-]+$/.test(name) : delimiter === '=' && NEUTRAL_VALUE.test(value);
    if (!isNeutral) traits.againstToml++;
  }
  return traits;
}

export function isMostlyToml({ forToml, againstToml }: TomlTraits): boolean {
  return forToml > againstToml;
}

export function isHardlyToml({ forToml, againstToml }: TomlTraits): boolean {
  return forToml === 0 || forToml * 4 < againstToml;
}
