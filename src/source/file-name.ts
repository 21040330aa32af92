import type { Format } from '../format/format.ts';

/** What the name of a source says about its content. */
export interface FileName {
  /** The name without its suffixes, which its profiles' names start with. */
  readonly stem: string;
  readonly role: 'variables' | 'layer' | 'patch';
  /** Undefined leaves it to the content. */
  readonly format: Format['name'] | 'markdown' | undefined;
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
]);

export function parseFileName(baseName: string): FileName {
  const name = baseName.replace(/\.(?:tmpl|tpl|gotmpl|hbs)$/i, '');
  const [, stem = name, patch, suffix = ''] = /^(.*?)(\.patch)?\.([^.]*)$/is.exec(name) ?? [];
  return {
    stem,
    role: /^\.env\.|\.(?:env|sh)$/i.test(name) ? 'variables' : patch ? 'patch' : 'layer',
    format: FORMAT_OF_SUFFIX.get(suffix.toLowerCase()),
    template: name !== baseName,
    handlebars: /\.hbs$/i.test(baseName),
  };
}
