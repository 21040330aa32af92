// From a source's bytes to its documents: decode, render, parse.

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

export interface Layer extends Parsed {
  readonly source: Source;
  /** The documents of `variables` are keys of the plan only in some cases. */
  readonly role: FileName['role'];
}

interface LayerInput extends Rendering, Pick<FileName, 'formatHint'> {
  /** Undefined leaves it to the content. */
  readonly format: Parsed['format'] | undefined;
  /** Placeholders stay as written. */
  readonly literal: boolean;
  readonly isUnderKey: boolean;
}

/** What a template sees beside variables: the merge of the files before it, and the repository. */
export type TemplateScope = Pick<Rendering, 'merged' | 'resolve' | 'repository'>;

/** Undefined for an optional source that isn't there. */
export async function readSource(location: Location, run: Pick<Run, 'log' | 'warn'>): Promise<Source | undefined> {
  const bytes = await location.read();
  run.log('debug', bytes ? 'read a source' : 'skipped an optional source', {
    file: location.name,
    bytes: bytes?.length,
  });
  return bytes && decode(location.name, bytes, run.warn);
}

export function engineFor(name: FileName, { options }: Pick<Run, 'options'>): Rendering['engine'] {
  return name.handlebars ? 'handlebars' : options.templateEngine;
}

/** Whether a file is read as assignments to variables. `input_type` can make it so, but only a prefix can undo it. */
export function holdsVariables({ baseName, inputType }: SourceName, forAll: Options['inputType']): boolean {
  if ((inputType ?? forAll) === 'dotenv') return true;
  return (inputType ?? 'auto') === 'auto' && parseFileName(baseName).role === 'variables';
}

/** Undefined for an optional source that isn't there. The caller flushes the reporter. */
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
  const isAsWritten =
    !hasPlaceholders && rendered.length === 1 && rendered[0]?.kind === 'literal' && rendered[0].text === text;
  const parseAs = async (format: Candidate): Promise<Parsed> => {
    if (format === 'dotenv') {
      const { readVariables } = await import('../render/placeholders/variable-file.ts');
      const variables = readVariables(rendered, { source: run.secrets.keepPrivate(source), literal }, run, reporter);
      for (const value of variables.entries.values()) if (isScalar(value)) run.secrets.variableTexts.add(value.text);
      return { format, documents: variables.entries.size > 0 ? [variables] : [] };
    }
    if (isAsWritten) return parse(format, { ...plainInput(source), text, earlier }, run, reporter);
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
      // Where no format fits, the error is that of the likeliest.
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
  // Printed text has no say in the format.
  const text = rendered.map((piece) => (piece.kind === 'literal' ? piece.text : PRINT_TOKEN)).join('');
  return detectFormats({ text, source, formatHint, isUnderKey }, (message, place) =>
    reporter.warn('syntax', message, place),
  );
}

/** For a text that is never rendered. JSON is tried first, since it allows what YAML doesn't, such as a key twice. */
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

/** Of a Markdown file only the front matter counts. Blanks stand for its opening fence, which keeps the offsets. */
function contentOf(source: Source, { format }: FileName): { text: string; format: Format['name'] | undefined } {
  const text = source.text ?? '';
  if (format !== 'markdown') return { text, format };
  const matter = findFrontMatter(source);
  if (!matter) return { text: '', format: 'yaml' };
  return { text: '\n'.repeat(matter.start) + text.slice(matter.start, matter.end), format: matter.format };
}

function parse(format: Format, input: ParserInput, { variables }: Pick<Run, 'variables'>, reporter: Reporter): Parsed {
  // Few files have a tag, and only those load its code.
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
