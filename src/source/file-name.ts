import type { FormatHint } from '../format/detect/sample.ts';
import type { Format } from '../format/format.ts';

/** What the name of a source says about its content. */
export interface FileName {
  /** The name without its suffixes, which its profiles' names start with. */
  readonly stem: string;
  /** In lower case, and without a template's suffix. */
  readonly suffix: string;
  readonly role: 'variables' | 'layer' | 'patch';
  /** Undefined leaves it to the content. */
  readonly format: Format['name'] | 'markdown' | undefined;
  readonly formatHint: FormatHint | undefined;
  /** It ends in a template's suffix, such as `.tmpl`. */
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

const LEANINGS: readonly (readonly [RegExp, FormatHint])[] = [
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
    suffix,
    role: holdsVariables ? 'variables' : patch ? 'patch' : 'layer',
    format,
    formatHint: format ? undefined : LEANINGS.find(([pattern]) => pattern.test(name))?.[1],
    template: name !== baseName,
    handlebars: last === 'hbs',
  };
}

/** What stands before the last dot, and in lower case what follows it. */
function splitSuffix(name: string): [rest: string, suffix: string] {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? [name, ''] : [name.slice(0, dot), name.slice(dot + 1).toLowerCase()];
}
