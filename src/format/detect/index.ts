import type { Format } from '../format.ts';
import { json5Format } from '../json-toml/json.ts';
import { tomlFormat } from '../json-toml/toml.ts';
import { placeIn } from '../parsing/parser-input.ts';
import { stringValue } from '../parsing/substitutions.ts';
import { yamlFormat } from '../yaml/index.ts';
import type { Candidate, DetectionSample, WarnAt } from './sample.ts';

/** For a file of one line such as `>=18`, which YAML would take for the start of something else. */
const oneTextFormat: Format = {
  ...yamlFormat,
  parse(input) {
    const line = firstLine(input.text);
    return [stringValue(input, line, placeIn(input, input.text.indexOf(line)))];
  },
};

/** The formats to try for a text whose name doesn't give one. Where none fits, the error is that of the first. */
export async function detectFormats(file: DetectionSample, warn: WarnAt): Promise<Candidate[]> {
  const line = firstLine(file.text);
  const usual = likelyFormats(line);
  const isOneLine = file.isUnderKey && file.text.replace(/^[ \t]*#.*/gm, '').trim() === line;
  if (isOneLine && !file.formatHint) {
    if (line.startsWith('[')) return [json5Format, yamlFormat];
    if (/^[>@*%`]/.test(line)) return [oneTextFormat];
  }
  const isPlainlyYaml = /^(?:[\w.-]+:|-|---)(?:\s|$)/.test(line);
  if (isPlainlyYaml && !file.formatHint) return usual;
  return (await import('./guess.ts')).guessFormats(file, line, usual, warn);
}

/** The start of the first line that is neither blank nor a `#` comment. */
function firstLine(text: string): string {
  const start = text.search(/^[ \t]*[^\s#]/m);
  return start < 0 ? '' : (/.*/.exec(text.slice(start, start + 1000))?.[0].trim() ?? '');
}

/** Which of JSON, YAML and TOML a text with this first line may be, the likeliest first. */
function likelyFormats(line: string): Format[] {
  if (/^\[\[?[\w"'. -]+\]\]?\s*(?:#|$)|^(?:[\w. -]|"[^"]*"|'[^']*')+=/.test(line)) return [tomlFormat, yamlFormat];
  return /^(?:[[{]|\/[/*])/.test(line) ? [json5Format, yamlFormat] : [yamlFormat];
}
