// Quick tests of whether a text looks like XML, HCL, nginx, TOML, YAML, dotenv or INI.
import { Source } from '../../model/place.ts';
import { parseDotenv } from '../dotenv/parse.ts';
import { ANSIBLE_INVENTORY, CONFIGPARSER } from '../lines/ini/dialects.ts';
import { iniLines } from '../lines/ini/lexer.ts';
import { tryParse } from '../parsing/errors.ts';
import { plainInput } from '../parsing/parser-input.ts';
import { PRINT_TOKEN } from './sample.ts';

/** The start of a block, as in `resource "a" "b" {`. */
const NAMED_BLOCK = /^[A-Za-z_][\w-]*(?: +(?:"[^"\n]*"|[\w-]+)){0,4} *\{ *(?:$|\}|[\w-]+ *=)/m;
const HCL_ONLY_SYNTAX = /(?:^|\{)[ \t]*[\w-]+[ \t]*=|^[\w-]+ +"[^"\n]*"[^\n{]*\{/m;
const NGINX_DIRECTIVE = /(?:^|\{)[ \t]*[a-z]+(?:_[a-z\d]+)*[ \t]+[^\s=][^\n;]*;[ \t]*(?:[#}]|$)/m;
/** A line that is invalid in TOML outside a multi-line string: `; comment`, `export A=1`, `key =` or `key = word`. */
const NEVER_TOML = new RegExp(
  `^[ \\t]*(?:;|export +\\w|[\\w.-]+[ \\t]*=[ \\t]*(?=[A-Za-z/]|$)(?!true|false|inf|nan|.*(?:[$\\{]|${PRINT_TOKEN})))`,
  'm',
);
/** An entry whose value opens an array, an inline table or a multi-line string. */
const TOML_COLLECTION = /^[ \t]*[\w.-]+[ \t]+=[ \t]*(?:[[{]|"""|''')/m;
/** The start of a quoted string, an array or an inline table. */
const TOML_VALUE = /^(?:["']|\[\s*(?:["'\d[\]{#]|true|false|$)|\{\s*(?:\}|["']|[\w.-]+\s*=|$))/;
/** A value that is no evidence for TOML or for INI: a number, date, boolean, placeholder or template output. */
const NEUTRAL_VALUE = new RegExp(`^(?:[-+]?\\d[\\d_:.TZ+-]*|true|false)\\s*(?:#|$)|^\\$|${PRINT_TOKEN}`);

/** The start of a host name, a placeholder or an IPv6 address in brackets. */
const HOST_START = /^(?:[\w$]|\[[\da-f]*:)/i;
/** `user:me` is an entry of ordinary INI. An IPv6 address has more colons, and a range has brackets. */
const KEY_COLON_VALUE = /^[^:[]*:[^:]*$/;

/** A text is taken for INI without a warning if it has more than this many INI-only lines for each TOML-like one. */
const INI_LINES_PER_TOML_LINE = 4;
/** One line such as `dGVzdHM=` is weak evidence, since it may be Base64. It takes two, or one that has a value. */
const WEAK_EVIDENCE = 1;
const ENOUGH_EVIDENCE = 2;

export function isXml(firstLine: string, text: string): boolean {
  if (/^<(?:\?xml|!--|!DOCTYPE)/i.test(firstLine)) return true;
  return /^<[A-Za-z_]/.test(firstLine) && text.trimEnd().endsWith('>') && /<\/|\/>/.test(text);
}

/** Whether a line opens a block in braces, as in HCL, nginx's configuration or a Caddyfile. */
export function hasNamedBlock(text: string): boolean {
  return NAMED_BLOCK.test(text);
}

/** Tells HCL from nginx's syntax: it has `name = value` or a quoted label, and no `directive value;`. */
export function isHcl(text: string): boolean {
  return HCL_ONLY_SYNTAX.test(text) && !NGINX_DIRECTIVE.test(text);
}

/** False if the text is certainly not TOML, which saves parsing it. */
export function mayBeToml(text: string): boolean {
  return !NEVER_TOML.test(text) || /"""|'''/.test(text);
}

/**
 * Whether every top-level line has a `: `, so that YAML reads `env=qa: 1` as a map. `MSG=a: b` doesn't count, since a
 * name in capitals is a variable.
 */
export function mayBeYamlMap(text: string): boolean {
  return !/^(?=[^\s#])(?!.*:(?:[ \t]|$))|^(?:export +)?[A-Z_][A-Z\d_]*=/m.test(text);
}

/** Whether every line is `NAME=value`. TOML arrays, pip's `flask==2.0` and padded Base64 don't count. */
export function isDotenv(text: string): boolean {
  if (TOML_COLLECTION.test(text)) return false;
  let isEveryLineValid = true;
  let evidence = 0;
  const read = tryParse(() => {
    for (const { name, value } of parseDotenv(plainInput(new Source('', text)), () => (isEveryLineValid = false))) {
      // The dotenv parser accepts `8080=web`, but without a name such as `.env` that is more likely INI.
      if (!/^[A-Za-z_]/.test(name)) return false;
      const { text: rest = '', quote } = value.at(-1) ?? {};
      // Text after a closing quote means that an earlier quote was left open.
      if (quote === '' && (rest.startsWith('=') || (rest !== '' && value.length > 1))) return false;
      evidence += rest !== '' || quote !== '' ? ENOUGH_EVIDENCE : WEAK_EVIDENCE;
    }
    return true;
  });
  return read === true && isEveryLineValid && evidence >= ENOUGH_EVIDENCE;
}

/**
 * Whether every line is valid INI. Before the first section only `name = value` counts, since `name: value` is YAML.
 */
export function isIni(text: string): boolean {
  let inSection = false;
  let evidence = 0;
  for (const { kind, name, delimiter, value } of iniLines(text, CONFIGPARSER)) {
    if (kind === 'invalid' || (kind === 'bareKey' && !inSection)) return false;
    if (kind === 'section') inSection = true;
    if (kind === 'bareKey') evidence += ENOUGH_EVIDENCE;
    if (kind !== 'entry') continue;
    if (!inSection && (delimiter !== '=' || !/^\w[\w. /[\]-]*$/.test(name) || value.startsWith('='))) return false;
    evidence += inSection || value !== '' ? ENOUGH_EVIDENCE : WEAK_EVIDENCE;
  }
  return evidence >= ENOUGH_EVIDENCE;
}

/**
 * Whether every line is valid in an Ansible inventory, which `host = db1` is not. Under `KEY=`, a single line or a list
 * of plain words doesn't count, since it may be one value. Nor does a file that is all template output.
 */
export function isInventory(text: string, isUnderKey: boolean): boolean {
  let isOnlyWords = true;
  let isOnlyPrints = true;
  for (const { kind, name, variables = [] } of iniLines(text, ANSIBLE_INVENTORY)) {
    if (kind === 'invalid' || (kind === 'section' && !/^[\w.-]+(?::\w+)?$/.test(name))) return false;
    if (kind === 'host' && (!HOST_START.test(name) || KEY_COLON_VALUE.test(name))) return false;
    if (kind !== 'comment' && (name !== PRINT_TOKEN || variables.length > 0)) isOnlyPrints = false;
    if (kind === 'section' || variables.some((variable) => variable.name !== 'ansible_port')) isOnlyWords = false;
  }
  return !isOnlyPrints && (!isUnderKey || (!isOnlyWords && text.trim().includes('\n')));
}

export interface TomlEvidence {
  /** The number of lines that are typical of TOML: a quoted string, an array, an inline table or `[[table]]`. */
  readonly tomlLines: number;
  readonly firstTomlOffset: number;
  /** The number of lines that are invalid in TOML, such as `name = two words`. */
  readonly iniOnlyLines: number;
}

/** Counts the lines for and against the view that a text which parses as INI is really TOML with a typo. */
export function tomlEvidence(text: string): TomlEvidence {
  const counts = { tomlLines: 0, firstTomlOffset: 0, iniOnlyLines: 0 };
  for (const { kind, name, delimiter, value, start } of iniLines(text, CONFIGPARSER)) {
    const isTomlLike = kind === 'section' ? name.startsWith('[') : delimiter === '=' && TOML_VALUE.test(value);
    if (isTomlLike && counts.tomlLines++ === 0) counts.firstTomlOffset = start;
    if (isTomlLike || kind === 'continuation' || text[start] === '#') continue;
    const isNeutral = kind === 'section' ? /^[\w."'-]+$/.test(name) : delimiter === '=' && NEUTRAL_VALUE.test(value);
    if (!isNeutral) counts.iniOnlyLines++;
  }
  return counts;
}

export function isMostlyToml({ tomlLines, iniOnlyLines }: TomlEvidence): boolean {
  return tomlLines > iniOnlyLines;
}

export function isHardlyToml({ tomlLines, iniOnlyLines }: TomlEvidence): boolean {
  return tomlLines === 0 || tomlLines * INI_LINES_PER_TOML_LINE < iniOnlyLines;
}
