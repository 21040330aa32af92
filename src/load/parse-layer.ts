import { type Candidate, type DetectedFormat, PRINT_TOKEN } from '../format/detect/sample.ts';
import type { Format } from '../format/format.ts';
import { jsonFormat } from '../format/json-toml/json.ts';
import { loadFormat } from '../format/load-format.ts';
import { isSyntaxError } from '../format/parsing/errors.ts';
import { type ParserInput, plainInput, type TagHandler } from '../format/parsing/parser-input.ts';
import { yamlFormat } from '../format/yaml/index.ts';
import type { PlanError } from '../model/errors.ts';
import type { Source } from '../model/place.ts';
import { isScalar, type Value } from '../model/value.ts';
import type { Rendered } from '../render/pieces.ts';
import { tagHandler } from '../render/placeholders/tags.ts';
import { type Rendering, renderTemplate } from '../render/render.ts';
import type { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import type { FileName } from '../source/file-name.ts';

export interface Parsed {
  readonly format: Format['name'] | 'dotenv' | 'text';
  readonly documents: readonly Value[];
}

interface LayerInput extends Rendering {
  readonly name: FileName;
  /** Undefined if the format has to be detected from the content. */
  readonly format: Format['name'] | 'dotenv' | undefined;
  /** Placeholders such as `${HOME}` are not evaluated. */
  readonly literal: boolean;
  readonly isUnderKey: boolean;
}

/** Tries each format that the file may be in, and returns the first that parses. */
export async function renderAndParse(file: LayerInput, run: Run, reporter: Reporter): Promise<Parsed> {
  const { source, text, engine, literal, name, merged: earlier } = file;
  const rendered = await renderTemplate(file, run, reporter);
  const hasPlaceholders = run.options.interpolate.length > 0 && !literal;
  const isUnchanged =
    !hasPlaceholders && rendered.length === 1 && rendered[0]?.kind === 'literal' && rendered[0].text === text;
  const parseAs = async (format: Candidate): Promise<Parsed> => {
    if (format === 'dotenv') {
      const { readVariables } = await import('../render/placeholders/variable-file.ts');
      const variableFile = { source: run.secrets.keepPrivate(source), literal, isShellScript: name.suffix === 'sh' };
      const variables = readVariables(rendered, variableFile, run, reporter);
      for (const value of variables.entries.values()) if (isScalar(value)) run.secrets.variableTexts.add(value.text);
      return { format, documents: variables.entries.size > 0 ? [variables] : [] };
    }
    if (isUnchanged) return parse(format, { ...plainInput(source), text, earlier }, run, reporter);
    const { parserInputOf } = await import('../render/parser-input.ts');
    return parse(
      format,
      { ...parserInputOf(rendered, { source, format, engine }, run, reporter), earlier },
      run,
      reporter,
    );
  };

  let failure: PlanError | undefined;
  for (const candidate of await candidatesFor(file, rendered)) {
    try {
      return await parseAs(candidate);
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      // If no format parses the text, report the error of the first, which is the likeliest.
      failure ??= error;
    }
  }
  throw failure;
}

async function candidatesFor(
  { source, format, name, isUnderKey }: LayerInput,
  rendered: readonly Rendered[],
): Promise<Candidate[]> {
  if (format) return [format === 'dotenv' ? format : await loadFormat(format)];
  // Template output is left out, so that outside data can't change the detected format.
  const text = rendered.map((piece) => (piece.kind === 'literal' ? piece.text : PRINT_TOKEN)).join('');
  const { detectFormats } = await import('../format/detect/index.ts');
  return detectFormats({ text, source, fileName: name.renderedName, formatHint: name.formatHint, isUnderKey });
}

/**
 * Parses JSON or YAML that is never a template, such as `values` or a schema. A text that starts like JSON is tried as
 * JSON first, which allows comments and duplicate keys.
 */
export function parseAsWritten(source: Source, run: Pick<Run, 'variables'>, reporter: Reporter): Parsed {
  const input = plainInput(source);
  if (!/^\s*(?:\{|\/[/*])/.test(input.text)) return parse(yamlFormat, input, run, reporter);
  try {
    return parse(jsonFormat, input, run, reporter);
  } catch (asJson) {
    if (!isSyntaxError(asJson)) throw asJson;
    try {
      return parse(yamlFormat, input, run, reporter);
    } catch (asYaml) {
      throw isSyntaxError(asYaml) ? asJson : asYaml;
    }
  }
}

function parse(
  format: DetectedFormat,
  input: ParserInput,
  { variables }: Pick<Run, 'variables'>,
  reporter: Reporter,
): Parsed {
  // Few files have a tag such as !env, so the handler is created on first use.
  let handler: TagHandler | undefined;
  const handleTag: TagHandler = (...tagged) => {
    handler ??= tagHandler(variables, reporter, input.substitutions);
    return handler(...tagged);
  };
  const documents = format.parse({ ...input, handleTag });
  for (const { message, place } of format.warnings?.(input, documents) ?? []) reporter.warn('syntax', message, place);
  return { format: format.name, documents };
}
