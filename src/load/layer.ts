// Loads one file of a plan: decodes its bytes, renders it as a template, and parses it into documents.

import { findFrontMatter } from '../format/detect/front-matter.ts';
import { detectFormats } from '../format/detect/index.ts';
import { type Candidate, PRINT_TOKEN } from '../format/detect/sample.ts';
import type { Format } from '../format/format.ts';
import { jsonFormat } from '../format/json-toml/json.ts';
import { loadFormat } from '../format/load-format.ts';
import { type ParserInput, plainInput, type TagHandler } from '../format/parsing/parser-input.ts';
import { yamlFormat } from '../format/yaml/index.ts';
import { PlanError } from '../model/errors.ts';
import type { Source } from '../model/place.ts';
import { isScalar, type Value } from '../model/value.ts';
import type { Options } from '../options/table.ts';
import type { Rendered } from '../render/pieces.ts';
import { tagHandler } from '../render/placeholders/tags.ts';
import { type Rendering, renderTemplate } from '../render/render.ts';
import type { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { decode } from '../source/decode.ts';
import { type FileName, parseFileName } from '../source/file-name.ts';
import type { SourceFile, SourceName } from '../source/locate.ts';
import type { Location } from '../source/location.ts';
import { withLiteralHint } from './literal-hint.ts';
import { warnOfFalseIndentation, warnOfFolding } from './yaml-warnings.ts';

export interface Parsed {
  readonly format: Format['name'] | 'dotenv';
  readonly documents: readonly Value[];
}

/** A parsed file, ready to be merged. */
export interface Layer extends Parsed {
  readonly source: Source;
  /** A `variables` file such as `.env` sets variables. The caller decides whether they also become keys of the plan. */
  readonly role: FileName['role'];
}

interface LayerInput extends Rendering, Pick<FileName, 'formatHint'> {
  /** Undefined if the format has to be detected from the content. */
  readonly format: Parsed['format'] | undefined;
  /** Placeholders such as `${HOME}` are not evaluated. */
  readonly literal: boolean;
  readonly isUnderKey: boolean;
}

/** What a template can read apart from variables: the merge of the earlier files (`.Data`), and the repository. */
export type TemplateScope = Pick<Rendering, 'merged' | 'resolve' | 'repository'>;

/** Reads and decodes a file. Undefined for an optional source that doesn't exist. */
export async function readSource(location: Location, run: Pick<Run, 'log' | 'warn'>): Promise<Source | undefined> {
  const bytes = await location.read();
  run.log('debug', bytes ? 'read a source' : 'skipped an optional source', {
    file: location.name,
    bytes: bytes?.length,
  });
  return bytes && decode(location.name, bytes, run.warn);
}

/** The template engine for a file: Handlebars for `*.hbs`, and otherwise that of `template_engine`. */
export function engineFor(name: FileName, { options }: Pick<Run, 'options'>): Rendering['engine'] {
  return name.handlebars ? 'handlebars' : options.templateEngine;
}

/**
 * Whether a file is read as dotenv. `input_type: dotenv` makes every file so. A name such as `.env` does too, whatever
 * `input_type` says, unless the source has a format prefix such as `yaml:`.
 */
export function holdsVariables({ baseName, inputType }: SourceName, defaultType: Options['inputType']): boolean {
  if ((inputType ?? defaultType) === 'dotenv') return true;
  return (inputType ?? 'auto') === 'auto' && parseFileName(baseName).role === 'variables';
}

/** Undefined for an optional source that doesn't exist. Warnings stay in `reporter` until the caller flushes it. */
export async function readLayer(
  file: SourceFile,
  scope: TemplateScope,
  run: Run,
  reporter: Reporter,
): Promise<Layer | undefined> {
  const source = await readSource(file, run);
  if (!source) return undefined;
  const name = parseFileName(file.baseName);
  const inputType = file.inputType ?? run.options.inputType;
  const isVariables = holdsVariables(file, run.options.inputType);
  if (isVariables) run.secrets.keepPrivate(source);
  const { literal } = file;
  const engine = literal || (isVariables && !name.template) ? 'none' : engineFor(name, run);
  const { text, format: byName } = contentOf(source, name);
  const format = isVariables ? 'dotenv' : inputType === 'auto' ? byName : inputType === 'yml' ? 'yaml' : inputType;
  if (byName === 'yaml') warnOfFalseIndentation(text, source, reporter);
  try {
    const parsed = await renderAndParse(
      {
        source,
        text,
        engine,
        ...scope,
        format,
        literal,
        formatHint: name.formatHint,
        isUnderKey: file.keys.length > 0,
      },
      run,
      reporter,
    );
    run.log('debug', 'parsed a source', {
      file: source.name,
      format: parsed.format,
      documents: parsed.documents.length,
    });
    if (!format && file.keys.length > 0) warnOfFolding(parsed.documents, reporter);
    const role = name.role === 'patch' ? 'patch' : isVariables && inputType !== 'dotenv' ? 'variables' : 'layer';
    return { ...parsed, source, role };
  } catch (error) {
    throw reporter.addPendingTo(engine === 'none' || file.isInline ? error : withLiteralHint(error, source));
  }
}

async function renderAndParse(file: LayerInput, run: Run, reporter: Reporter): Promise<Parsed> {
  const { source, text, engine, literal, merged: earlier } = file;
  const rendered = await renderTemplate(file, run, reporter);
  const hasPlaceholders = run.options.interpolate.length > 0 && !literal;
  const isUnchanged =
    !hasPlaceholders && rendered.length === 1 && rendered[0]?.kind === 'literal' && rendered[0].text === text;
  const parseAs = async (format: Candidate): Promise<Parsed> => {
    if (format === 'dotenv') {
      const { readVariables } = await import('../render/placeholders/variable-file.ts');
      const variables = readVariables(rendered, { source: run.secrets.keepPrivate(source), literal }, run, reporter);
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
  for (const candidate of await candidatesFor(file, rendered, reporter)) {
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
  { source, format, formatHint, isUnderKey }: LayerInput,
  rendered: readonly Rendered[],
  reporter: Reporter,
): Promise<Candidate[]> {
  if (format) return [format === 'dotenv' ? format : await loadFormat(format)];
  // Template output is left out, so that outside data can't change the detected format.
  const text = rendered.map((piece) => (piece.kind === 'literal' ? piece.text : PRINT_TOKEN)).join('');
  return detectFormats({ text, source, formatHint, isUnderKey }, (message, place) =>
    reporter.warn('syntax', message, place),
  );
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

/**
 * The text to render and parse, and the format that the name gives. For Markdown that is only the front matter, with
 * line breaks in place of the opening fence so that offsets stay the same.
 */
function contentOf(source: Source, { format }: FileName): { text: string; format: Format['name'] | undefined } {
  const text = source.text ?? '';
  if (format !== 'markdown') return { text, format };
  const matter = findFrontMatter(source);
  if (!matter) return { text: '', format: 'yaml' };
  return { text: '\n'.repeat(matter.start) + text.slice(matter.start, matter.end), format: matter.format };
}

function parse(format: Format, input: ParserInput, { variables }: Pick<Run, 'variables'>, reporter: Reporter): Parsed {
  // Few files have a tag such as !env, so the handler is created on first use.
  let handler: TagHandler | undefined;
  const handleTag: TagHandler = (...tagged) => {
    handler ??= tagHandler(variables, reporter, input.substitutions);
    return handler(...tagged);
  };
  return { format: format.name, documents: format.parse({ ...input, handleTag }) };
}

function isSyntaxError(error: unknown): error is PlanError {
  return error instanceof PlanError && error.code === 'syntax';
}
