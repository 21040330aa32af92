// INI has no standard. This is the one table of well-known file names, and of how the program that owns each reads it.
import { pythonLiteralValue } from './inventory.ts';
import { gitValue, mysqlValue, npmValue, phpValue, type ValueScanner, valueBefore, wholeLineValue } from './values.ts';

export interface IniDialect {
  /** Matches a section header at the start of a line, with its name as the first group. */
  readonly sectionHeader: RegExp;
  /** Finds the character that ends a key. */
  readonly delimiter: RegExp;
  /** Finds a comment that starts before any delimiter, as in `skip-networking # why=none`. */
  readonly commentAfterKey?: RegExp;
  /** Reads what follows the delimiter: quotes, escapes and a comment after the value. */
  readonly scanValue: ValueScanner;
  /** `scanValue` removes quotes, so those that a template adds, as in `key = {{ .x | quote }}`, are removed too. */
  readonly hasQuotes?: boolean;
  /** A line that is indented further than its key continues the value, after a line break. */
  readonly continuesByIndentation: boolean;
  /** What a key without a delimiter stands for, such as `skip-networking`. */
  readonly bareKey: 'null' | 'true' | 'ignored';
  /** `append`: `key[] = a` adds to a list. `appendOrIndex`: `key[name] = a` also sets an entry of a map. */
  readonly brackets?: 'append' | 'appendOrIndex';
  /** Matches a line that includes other files. It is skipped with a warning. */
  readonly includeDirective?: RegExp;
  /** Maps all spellings of a key or section that the owner treats as one to the same text. */
  readonly normalizeName?: (name: string) => string;
  /** Outside `[group:vars]` each line is a host with its variables: `web1 ansible_port=22`. */
  readonly hasHostLines?: boolean;
}

/** Python's configparser. These are also the rules for `ini:`, and for a file whose name is not in the table. */
export const CONFIGPARSER: IniDialect = {
  sectionHeader: /^\[(.+?)\](?=\s*(?:[;#]|$))/s,
  delimiter: /[=:]/,
  scanValue: wholeLineValue,
  continuesByIndentation: true,
  bareKey: 'null',
};

/**
 * What most dialects but configparser share: only `=` ends a key, values may be quoted, and indentation means nothing.
 */
const EQUALS_ONLY: IniDialect = { ...CONFIGPARSER, delimiter: /=/, hasQuotes: true, continuesByIndentation: false };

export const ANSIBLE_INVENTORY: IniDialect = { ...EQUALS_ONLY, scanValue: pythonLiteralValue, hasHostLines: true };

interface WellKnownFile {
  /** Matches the file's name, less the `.dist` of a sample. `php-qa.ini` counts too, since it is a profile's file. */
  readonly names: RegExp;
  /** Matches the whole path, where the name alone says too little. */
  readonly paths?: RegExp;
  readonly dialect: IniDialect;
}

const WELL_KNOWN_FILES: readonly WellKnownFile[] = [
  {
    // Python's tools. In `tomli ; python_version < "3.11"` the `;` and the quotes are part of the value.
    names: /^(?:setup|\.isort)(?:[.-].*)?\.cfg$|^\.?(?:tox|pytest|mypy)(?:[.-].*)?\.ini$|^\.?(?:flake8|coveragerc)$/,
    dialect: CONFIGPARSER,
  },
  {
    // PlatformIO, Pylint and Supervisor: configparser with `inline_comment_prefixes=("#", ";")`.
    names: /^platformio(?:[._-].*)?\.ini$|^\.?pylintrc$|^supervisord(?:[.-].*)?\.conf$/,
    dialect: { ...CONFIGPARSER, commentAfterKey: /\s[;#]/, scanValue: valueBefore(/(?<=\s)[;#]/g) },
  },
  {
    // Ansible's own settings: configparser with `inline_comment_prefixes=(";",)`.
    names: /^\.?ansible(?:[.-].*)?\.cfg$/,
    dialect: { ...CONFIGPARSER, commentAfterKey: /\s;/, scanValue: valueBefore(/(?<=\s);/g) },
  },
  {
    // PHP: php.ini, php8.3.ini, php.ini-production, 20-xdebug.ini, docker-php-ext-gd.ini, .user.ini, php-fpm.conf.
    names: /^(?:.*[._-])?(?:php[\d.]*|xdebug|opcache)(?:[._-].*)?\.ini(?:[.-].*)?$|^\.user\.ini$|^php-fpm.*\.conf$/,
    dialect: {
      ...EQUALS_ONLY,
      sectionHeader: /^\[([^\]]+)\]/,
      commentAfterKey: /;/,
      scanValue: phpValue,
      bareKey: 'ignored',
      brackets: 'appendOrIndex',
    },
  },
  {
    // MySQL and MariaDB, for which `max_connections` and `max-connections` are one option. OpenSSL's files have the
    // same suffix and nearly the same rules, and write `.include` for `!include`.
    names: /\.cnf$|^my\.ini$/,
    dialect: {
      ...EQUALS_ONLY,
      commentAfterKey: /#/,
      scanValue: mysqlValue,
      includeDirective: /^(?:!include(?:dir)?|\.include)\s+[^\s=]/,
      normalizeName: (name) => name.replaceAll('_', '-'),
    },
  },
  {
    // npm, whose keys have colons: `@scope:registry=…` and `//host/:_authToken=…`.
    names: /(?:^|\.)npmrc(?:[.-].*)?$/,
    dialect: { ...EQUALS_ONLY, commentAfterKey: /[;#]/, scanValue: npmValue, bareKey: 'true', brackets: 'append' },
  },
  {
    // Git, which ignores letter case except in the quoted part of `[remote "origin"]`.
    names: /(?:^|\.)(?:gitconfig|gitmodules|lfsconfig)(?:[.-].*)?$/,
    paths: /(?:^|[/\\])\.?git[/\\]config$/,
    dialect: {
      ...EQUALS_ONLY,
      sectionHeader: /^\[([^"\]]+(?:".*?(?<!\\)(?:\\\\)*")?)\]/,
      commentAfterKey: /[;#]/,
      scanValue: gitValue,
      bareKey: 'true',
      normalizeName: (name) => name.replace(/^[^"]*/, (unquoted) => unquoted.trim().toLowerCase()),
    },
  },
  {
    names: /^\.?editorconfig$/,
    dialect: { ...CONFIGPARSER, continuesByIndentation: false },
  },
  {
    // Other programs use these names too, so the content must also look like an inventory (see `isInventory`).
    names: /^(?:.*[._-])?(?:hosts|inventory)(?:[.-].*)?$/,
    dialect: ANSIBLE_INVENTORY,
  },
];

const SAMPLE_SUFFIX = /\.(?:dist|example|sample|template|default|j2)$/;

/** The dialect of a well-known file. `fileName` has no template suffix such as `.tmpl`. */
export function wellKnownDialect(fileName: string, path: string): IniDialect | undefined {
  const name = fileName.toLowerCase().replace(SAMPLE_SUFFIX, '');
  return WELL_KNOWN_FILES.find(({ names, paths }) => names.test(name) || paths?.test(path))?.dialect;
}
