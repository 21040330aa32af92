import type { FormatHint } from '../format/detect/sample.ts';
import type { Format } from '../format/format.ts';

/** What the name of a source says about its content. */
export interface FileName {
  /** `app` for `app.yaml`, `app.patch.json` or `app.yaml.tmpl`. Profile files such as `app-qa.yaml` are found by it. */
  readonly stem: string;
  /** The name without a template suffix: `php.ini` for `php.ini.tmpl`. */
  readonly renderedName: string;
  /** In lower case and without a template suffix: `yaml` for `app.YAML.tmpl`. */
  readonly suffix: string;
  /**
   * `variables` for `.env` and the like, `patch` for `*.patch.json` and the like, and `layer` for ordinary
   * configuration.
   */
  readonly role: 'variables' | 'layer' | 'patch';
  /** Undefined if the format has to be detected from the content. */
  readonly format: Format['name'] | 'markdown' | undefined;
  readonly formatHint: FormatHint | undefined;
  /** The name ends in `.tmpl`, `.tpl`, `.gotmpl` or `.hbs`. */
  readonly template: boolean;
  readonly handlebars: boolean;
}

const FORMAT_OF_SUFFIX: ReadonlyMap<string, FileName['format']> = new Map([
  ['yaml', 'yaml'],
  ['yml', 'yaml'],
  ['json', 'json'],
  ['jsn', 'json'],
  ['jso', 'json'],
  ['js', 'json'],
  ['json5', 'json5'],
  ['jsonc', 'json5'],
  ['toml', 'toml'],
  ['md', 'markdown'],
  ['properties', 'properties'],
  ['tool-versions', 'tool-versions'],
]);

const TEMPLATE_SUFFIXES: readonly string[] = ['tmpl', 'tpl', 'gotmpl', 'hbs'];

/** For a well-known name such as `my.cnf` (format/lines/ini/dialects.ts), a hint counts only if it starts like YAML. */
const FORMAT_HINTS: readonly (readonly [RegExp, FormatHint])[] = [
  [/\.ini(?:$|[.-])|\.cnf$|^setup\.cfg$|^\.?(?:editorconfig|gitconfig|gitmodules|coveragerc|flake8|pylintrc)$/i, 'ini'],
  [/\.(?:hcl|tf|tfvars)$/i, 'hcl'],
  [/(?:^|\.)env[._-](?:example|sample|template|dist|defaults?)$/i, 'dotenv'],
];

export function parseFileName(baseName: string): FileName {
  const [withoutLast, last] = splitSuffix(baseName);
  const name = TEMPLATE_SUFFIXES.includes(last) ? withoutLast : baseName;
  const [withoutSuffix, suffix] = splitSuffix(name);
  const [withoutPatch, inner] = splitSuffix(withoutSuffix);
  const patch = inner === 'patch';
  const stem = patch ? withoutPatch : withoutSuffix;
  const format = FORMAT_OF_SUFFIX.get(suffix);
  const holdsVariables = !format && /^\.env\.(?!(?:.*\.)?ini$)|\.(?:env|sh)$/i.test(name);
  return {
    stem,
    renderedName: name,
    suffix,
    role: holdsVariables ? 'variables' : patch ? 'patch' : 'layer',
    format,
    formatHint: format ? undefined : FORMAT_HINTS.find(([pattern]) => pattern.test(name))?.[1],
    template: name !== baseName,
    handlebars: last === 'hbs',
  };
}

/** Splits at the last dot: `a.b.YML` gives `a.b` and `yml`. */
function splitSuffix(name: string): [rest: string, suffix: string] {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? [name, ''] : [name.slice(0, dot), name.slice(dot + 1).toLowerCase()];
}
