// Picks the INI dialect of a file with a well-known name, such as `php.ini`. No other format is tried for such a file.
import { ANSIBLE_INVENTORY, wellKnownDialect } from '../lines/ini/dialects.ts';
import { iniDialectFormat, iniFormat } from '../lines/ini/index.ts';
import { dialectWarnings } from '../lines/ini/warnings.ts';
import { tryParse } from '../parsing/errors.ts';
import { isInventory } from './heuristics.ts';
import type { DetectedFormat, DetectionSample } from './sample.ts';
import { withAdvice, withSyntaxError } from './syntax-errors.ts';

const INI_PREFIX_ADVICE =
  "This file's name selects the rules of the program that owns it. To read it as plain INI, write ini: in front of the name.";

export function wellKnownFormat({ fileName, source, text, isUnderKey }: DetectionSample): DetectedFormat | undefined {
  const dialect = wellKnownDialect(fileName, source.name);
  if (!dialect || (dialect === ANSIBLE_INVENTORY && !isInventory(text, isUnderKey))) return undefined;
  // `key: value` is an error to MySQL, PHP and Git, but valid for configparser.
  const format = withSyntaxError(iniDialectFormat(dialect), (error, input) =>
    tryParse(() => iniFormat.parse(input)) ? withAdvice(error, INI_PREFIX_ADVICE) : error,
  );
  return { ...format, warnings: (input, documents) => dialectWarnings(input, documents, dialect) };
}
