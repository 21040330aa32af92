import { flatten, formOf, matrixText, valueText } from '../flatten/flatten.ts';
import { dumpJson, dumpJson5 } from '../format/dump/json.ts';
import { dotenvLine, shellLine } from '../format/dump/shell.ts';
import { escapePatternFor } from '../format/dump/strings.ts';
import { dumpToml } from '../format/dump/toml.ts';
import { dumpYaml } from '../format/dump/yaml.ts';
import { planError } from '../model/problems.ts';
import { describeKind, type Value } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import { variablesOf } from '../write/records.ts';
import type { OutputFormat } from './arguments.ts';

/** The plan, or a value of it, for another program to read. `print` is the text that an output would have. */
export function formatValue(
  value: Value,
  format: OutputFormat,
  run: Pick<Run, 'options' | 'env' | 'warn' | 'matrices'>,
): string {
  const { options } = run;
  const escapes = escapePatternFor(options.interpolate);
  const jobs = run.matrices.get(value);
  if (format === 'print') return `${jobs ? matrixText(jobs) : valueText(value, formOf(value, options.lists))}\n`;
  if (format === 'yaml') return dumpYaml(value, escapes);
  if (format === 'json') return dumpJson(value, escapes);
  if (format === 'json5') return dumpJson5(value, escapes);
  if (value.kind !== 'map') {
    throw planError('value', `--format ${format} needs a mapping, but this is ${describeKind(value)}.`, value);
  }
  if (format === 'toml') return dumpToml(value, escapes);
  const line = format === 'shell' ? shellLine : dotenvLine;
  const variables = variablesOf(flatten(value, options, run.warn, run.matrices), run);
  return variables.map(({ name, text }) => line(name, text)).join('');
}
