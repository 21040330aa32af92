import { parseDotenv, unescapeQuoted, type ValueSegment } from '../../format/dotenv/parse.ts';
import { dotenvSyntax } from '../../format/dotenv/print-syntax.ts';
import { typedText } from '../../format/lines/line-format.ts';
import { overwriteEntry, substitutedText } from '../../format/parsing/substitutions.ts';
import { SizeCounter } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import { withPlace } from '../../model/problems.ts';
import { type Mapping, mapping, partsAsWritten, scalar } from '../../model/value.ts';
import type { Run } from '../../run/run.ts';
import type { Rendered } from '../pieces.ts';
import { inputFromPieces } from '../printed/index.ts';
import type { Reporter } from '../reporter.ts';
import { Expansion } from './expand.ts';
import { placeholderKindsOf } from './index.ts';
import { PlaceholderReader } from './syntax.ts';

export interface VariableFile {
  readonly source: Source;
  /** No placeholder is evaluated in it. */
  readonly literal: boolean;
}

/**
 * Adds the assignments of a dotenv or shell file to the variables, and returns them with the file's own
 * values, which the environment doesn't replace. Nothing in it is run.
 */
export function readVariables(
  rendered: readonly Rendered[],
  { source, literal }: VariableFile,
  { variables, options }: Pick<Run, 'variables' | 'options'>,
  reporter: Reporter,
): Mapping {
  const input = inputFromPieces(rendered, { source, format: dotenvSyntax, pasteAll: options.rawTemplates }, reporter);
  const kinds = { ...placeholderKindsOf(literal ? [] : options.interpolate), refs: false, backslash: true };
  // Without placeholders a `$` needs no escape, so `C:\$Recycle.Bin` keeps its backslash.
  const unescapeBare = (text: string): string =>
    kinds.env ? text.replace(/\\[\\$]/g, (pair) => (pair === '\\$' ? '$' : pair)) : text;

  const expand = ({ text, quote }: ValueSegment, place: Place): string => {
    if (quote === "'") return substitutedText(input, text);
    const unescaped = quote ? unescapeQuoted : unescapeBare;
    try {
      const reader = new PlaceholderReader(text, kinds, input.substitutions?.prefix);
      const word = reader.readAll();
      for (const warning of reader.warnings.values()) reporter.warn('syntax', warning, place);
      const scope = {
        variables,
        reporter,
        place,
        read: (written: string) => [substitutedText(input, unescaped(written))],
      };
      return partsAsWritten(new Expansion(scope).word(word));
    } catch (error) {
      throw withPlace(error, place);
    }
  };
  const skip = (place: Place): void =>
    reporter.warn('syntax', 'This line is not NAME=value, so it is skipped. Nothing is run.', place);

  const layer = mapping({ source, offset: 0 });
  const size = new SizeCounter();
  for (const { name: written, value, place } of parseDotenv(input, skip)) {
    const name = substitutedText(input, written);
    const text = value.map((segment) => expand(segment, place)).join('');
    size.add(1, text.length, place);
    variables.setFromFile(name, text);
    const typed = value.every(({ quote }) => quote === '') ? typedText(text, place) : undefined;
    overwriteEntry(layer, { text: name }, typed ?? scalar('string', text, place));
  }
  return layer;
}
