// The `Format` of an INI dialect: its parser, and what template output needs to know of its quotes and comments.
import type { Value } from '../../../model/value.ts';
import type { Format } from '../../format.ts';
import { KEY_VALUE_TRAITS } from '../../traits.ts';
import { lineFormat, type Region } from '../line-format.ts';
import { CONFIGPARSER, type IniDialect } from './dialects.ts';
import { iniLines } from './lexer.ts';
import { parseIni } from './parse.ts';

export function iniDialectFormat(dialect: IniDialect): Format {
  return lineFormat({
    name: 'ini',
    traits: { ...KEY_VALUE_TRAITS, continuesByIndentation: dialect.continuesByIndentation },
    parse: (input): Value[] => [parseIni(input, dialect)],
    *regions(text): Generator<Region, void> {
      for (const line of iniLines(text, dialect)) yield* line.regions;
    },
    asStructure(text, _, column) {
      if (dialect.continuesByIndentation) return text.replaceAll('\n', `\n${' '.repeat(column)}`);
      // In Git a last backslash joins the next line. Give it an empty one, so that it can't take a line of the file.
      return text.endsWith('\\') ? `${text}\n` : text;
    },
  });
}

/** INI by the rules of Python's configparser, as `ini:` selects it. */
export const iniFormat: Format = iniDialectFormat(CONFIGPARSER);
