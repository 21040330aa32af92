// Picks the INI dialect of a file with a well-known name, such as `php.ini`. No other format is tried for such a file.
import { ANSIBLE_INVENTORY, wellKnownDialect } from '../lines/ini/dialects.ts';
import { iniDialectFormat } from '../lines/ini/index.ts';
import { dialectWarnings } from '../lines/ini/warnings.ts';
import { isInventory } from './heuristics.ts';
import type { DetectedFormat, DetectionSample } from './sample.ts';

export function wellKnownFormat({ fileName, source, text, isUnderKey }: DetectionSample): DetectedFormat | undefined {
  const dialect = wellKnownDialect(fileName, source.name);
  if (!dialect || (dialect === ANSIBLE_INVENTORY && !isInventory(text, isUnderKey))) return undefined;
  return { ...iniDialectFormat(dialect), warnings: (input, documents) => dialectWarnings(input, documents, dialect) };
}
