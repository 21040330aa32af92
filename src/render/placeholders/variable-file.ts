// Loads a dotenv file or shell script: fills in its placeholders, and turns its assignments into variables and keys.
import { type Assignment, type DotenvWarning, parseDotenv, unescapeIn } from '../../format/dotenv/parse.ts';
import { dotenvSyntax } from '../../format/dotenv/print-syntax.ts';
import type { ValueSegment } from '../../format/dotenv/scan-value.ts';
import { typedText } from '../../format/lines/line-format.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import { overwriteEntry, stringOfParts, substitutedText } from '../../format/parsing/substitutions.ts';
import { SizeCounter } from '../../model/limits.ts';
import type { Source } from '../../model/place.ts';
import { withPlace } from '../../model/problems.ts';
import { type Mapping, mapping, type Parts, partsAsWritten, type Value } from '../../model/value.ts';
import type { Run } from '../../run/run.ts';
import type { Rendered } from '../pieces.ts';
import { inputFromPieces } from '../printed/index.ts';
import type { Reporter } from '../reporter.ts';
import { Expansion, type Scope } from './expand.ts';
import { placeholderKindsOf } from './index.ts';
import { type PlaceholderKinds, PlaceholderReader } from './syntax.ts';

export interface VariableFile {
  readonly source: Source;
  /** The source has the prefix `literal:`, so its placeholders stay as written. */
  readonly literal: boolean;
  /** Its suffix is `.sh`. */
  readonly isShellScript: boolean;
}

/**
 * Adds the file's assignments to the run's variables, where the real environment wins. Returns them as a map too, for
 * when they become keys of the plan: there each has the file's value. Nothing in the file is executed.
 */
export function readVariables(
  rendered: readonly Rendered[],
  { source, literal, isShellScript }: VariableFile,
  { variables, options }: Pick<Run, 'variables' | 'options'>,
  reporter: Reporter,
): Mapping {
  const format = dotenvSyntax(isShellScript);
  const input = inputFromPieces(rendered, { source, format, pasteAll: options.rawTemplates }, reporter);
  const kinds = { ...placeholderKindsOf(literal ? [] : options.interpolate), backslash: true };
  const warn = ({ message, place }: DotenvWarning): void => reporter.warn('syntax', message, place);

  const layer = mapping({ source, offset: 0 });
  const size = new SizeCounter();
  for (const assignment of parseDotenv(input, warn, isShellScript)) {
    const { value, place } = assignment;
    const expand = (refs: boolean): Parts =>
      value.flatMap((segment) => expandSegment(segment, input, { ...kinds, refs }, { variables, reporter, place }));
    // `$(KEY)` is resolved against the final plan, so only a key can hold it. A variable is read earlier, and keeps the
    // text. In a shell script, `$(pwd)` is a command and no reference.
    const variableText = partsAsWritten(expand(false));
    const hasReferences = kinds.refs && !isShellScript && variableText.includes('$(');
    const keyParts = hasReferences ? expand(true).map(markAsPossibleCommand) : [variableText];
    const name = substitutedText(input, assignment.name);
    size.add(1, variableText.length, place);
    variables.setFromFile(name, variableText);
    overwriteEntry(layer, { text: name }, keyValue(assignment, keyParts));
  }
  return layer;
}

function markAsPossibleCommand(part: Parts[number]): Parts[number] {
  return typeof part === 'string' ? part : { ...part, mayBeCommand: true };
}

/** Fills in the placeholders and printed values of one part of a value, and decodes its escapes. */
function expandSegment(
  segment: ValueSegment,
  input: ParserInput,
  kinds: PlaceholderKinds,
  scope: Omit<Scope, 'read'>,
): Parts {
  const { text, quote } = segment;
  // Outside double quotes, `\$` is an escape only if placeholders are on. Otherwise `C:\$Recycle.Bin` keeps its
  // backslash.
  const escapesDollar = (kinds.env || kinds.refs) && (quote === '' || quote === '`');
  const read = (written: string): Parts => {
    const decoded = escapesDollar
      ? written.replace(/\\[\\$]/g, (pair) => (pair === '\\$' ? '$' : pair))
      : unescapeIn(segment, written);
    return [substitutedText(input, decoded)];
  };
  if (quote === "'") return read(text);
  try {
    const reader = new PlaceholderReader(text, kinds, input.substitutions?.prefix);
    const word = reader.readAll();
    for (const warning of reader.warnings.values()) scope.reporter.warn('syntax', warning, scope.place);
    return new Expansion({ ...scope, read }).word(word);
  } catch (error) {
    throw withPlace(error, scope.place);
  }
}

/**
 * A quoted value is a string. Without quotes, `80` is a number, and a lone `$(PORT)` has the type of what it refers to.
 */
function keyValue({ value, place }: Assignment, parts: Parts): Value {
  if (value.some(({ quote }) => quote !== '')) return stringOfParts(parts, place);
  const [first, second] = parts.filter((part) => part !== '');
  if (typeof first === 'object' && second === undefined) return stringOfParts([{ ...first, whole: true }], place);
  const isText = parts.every((part) => typeof part === 'string');
  return (isText ? typedText(parts.join(''), place) : undefined) ?? stringOfParts(parts, place);
}
