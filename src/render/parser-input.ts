import type { Format } from '../format/format.ts';
import type { ParserInput } from '../format/parsing/parser-input.ts';
import type { Run } from '../run/run.ts';
import type { Rendered } from './pieces.ts';
import { findPlaceholders } from './placeholders/index.ts';
import { inputFromPieces } from './printed/index.ts';
import type { Rendering } from './render.ts';
import type { Reporter } from './reporter.ts';

interface RenderedFile extends Pick<Rendering, 'source' | 'engine'> {
  readonly format: Format;
}

/** Prepares a rendered file for its parser: evaluates its placeholders, and replaces printed data with markers. */
export function parserInputOf(
  rendered: readonly Rendered[],
  { source, format, engine }: RenderedFile,
  run: Pick<Run, 'options' | 'variables'>,
  reporter: Reporter,
): ParserInput {
  const { interpolate, rawTemplates } = run.options;
  const file = { source, quoting: format, doubleBraces: engine === 'none' };
  const pieces = interpolate.length > 0 ? findPlaceholders(rendered, file, run, reporter) : rendered;
  return inputFromPieces(pieces, { source, format, pasteAll: rawTemplates }, reporter);
}
