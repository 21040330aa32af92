import type { Format } from './format.ts';
import { json5Format, jsonFormat } from './json-toml/json.ts';
import { yamlFormat } from './yaml/index.ts';

/** The parser for a format. All but YAML and JSON are loaded on first use. */
export async function loadFormat(name: Format['name']): Promise<Format> {
  if (name === 'properties') return (await import('./lines/properties.ts')).propertiesFormat;
  if (name === 'tool-versions') return (await import('./lines/tool-versions.ts')).toolVersionsFormat;
  if (name === 'ini') return (await import('./lines/ini/index.ts')).iniFormat;
  if (name === 'toml') return (await import('./json-toml/toml.ts')).tomlFormat;
  return { yaml: yamlFormat, json: jsonFormat, json5: json5Format }[name];
}
