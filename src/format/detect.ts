import type { Format } from './format.ts';
import { json5Format, jsonFormat } from './json.ts';
import { tomlFormat } from './toml.ts';
import { yamlFormat } from './yaml/index.ts';

export const FORMATS: Readonly<Record<Format['name'], Format>> = {
  yaml: yamlFormat,
  json: jsonFormat,
  json5: json5Format,
  toml: tomlFormat,
};

/** The formats to try for a text whose name says nothing, the likeliest first. */
export function likelyFormats(text: string): Format[] {
  const start = text.search(/^[ \t]*[^\s#]/m);
  const line = /.*/.exec(text.slice(Math.max(start, 0), start + 1000))?.[0].trim() ?? '';
  if (/^\[\[?[\w"'. -]+\]\]?\s*(?:#|$)|^(?:[\w. -]|"[^"]*"|'[^']*')+=/.test(line)) return [tomlFormat, yamlFormat];
  return /^(?:[[{]|\/[/*])/.test(line) ? [json5Format, yamlFormat] : [yamlFormat];
}
