// From a source's bytes to its documents: decode, render, parse.
import { FORMATS, likelyFormats } from '../format/detect.ts';
import { type Draft, plainDraft } from '../format/draft.ts';
import type { Format } from '../format/format.ts';
import { findFrontMatter } from '../format/front-matter.ts';
import { yamlFormat } from '../format/yaml/index.ts';
import { PlanError } from '../model/errors.ts';
import type { Source } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { Rendered } from '../render/pieces.ts';
import { type Rendering, renderTemplate } from '../render/render.ts';
import type { Reporter } from '../render/reporter.ts';
import { tagHandler } from '../render/tags.ts';
import type { Run } from '../run/run.ts';
import { decode } from '../source/decode.ts';
import type { FileName } from '../source/file-name.ts';
import type { Location } from '../source/location.ts';

export interface Parsed {
  readonly format: Format['name'];
  readonly documents: readonly Value[];
}

/** What a template sees of the files before it. */
export type Earlier = Pick<Rendering, 'merged' | 'resolve'>;

/** Undefined for an optional source that isn't there. */
export async function readSource(location: Location, run: Run): Promise<Source | undefined> {
  const bytes = await location.read();
  run.log('debug', bytes ? 'read a source' : 'skipped an optional source', {
    file: location.name,
    bytes: bytes?.length,
  });
  return bytes && run.remember(decode(location.name, bytes, run.warn));
}

export function engineFor(name: FileName, { options }: Run): Rendering['engine'] {
  return name.handlebars ? 'handlebars' : options.templateEngine;
}

export async function renderAndParse(
  source: Source,
  name: FileName,
  earlier: Earlier,
  run: Run,
  reporter: Reporter,
): Promise<Parsed> {
  const { inputType, interpolate } = run.options;
  const { text, format: byName } = contentOf(source, name);
  const engine = engineFor(name, run);
  if (byName === 'yaml') warnOfFalseIndentation(text, source, reporter);
  const rendered = await renderTemplate({ source, text, engine, ...earlier }, run, reporter);
  const named = inputType === 'auto' ? byName : (inputType as Format['name']);
  const formats = named ? [FORMATS[named]] : likelyFormats(outline(rendered));
  const isAsWritten =
    interpolate.length === 0 && rendered.length === 1 && rendered[0]?.kind === 'literal' && rendered[0].text === text;
  if (isAsWritten) return parseAsFirstOf(formats, run, reporter, () => ({ ...plainDraft(source), text }));
  const { draftOf } = await import('../render/draft.ts');
  return parseAsFirstOf(formats, run, reporter, (format) =>
    draftOf(rendered, { source, format, engine }, run, reporter),
  );
}

/** For a text that is never rendered. JSON is tried first, since it allows what YAML doesn't, such as a key twice. */
export function parseAsWritten(source: Source, run: Run, reporter: Reporter): Parsed {
  const formats = /^\s*(?:\{|\/[/*])/.test(source.text ?? '') ? [FORMATS.json, yamlFormat] : [yamlFormat];
  return parseAsFirstOf(formats, run, reporter, () => plainDraft(source));
}

/** Of a Markdown file only the front matter counts. Blanks stand for its opening fence, which keeps the offsets. */
function contentOf(source: Source, { format }: FileName): { text: string; format: Format['name'] | undefined } {
  const text = source.text ?? '';
  if (format !== 'markdown') return { text, format };
  const matter = findFrontMatter(source);
  if (!matter) return { text: '', format: 'yaml' };
  return { text: '\n'.repeat(matter.start) + text.slice(matter.start, matter.end), format: matter.format };
}

/** YAML would read such a line as a key of the top level. */
function warnOfFalseIndentation(text: string, source: Source, reporter: Reporter): void {
  const offset = text.indexOf('\n\u00a0') + 1;
  if (offset === 0) return;
  reporter.warn('syntax', 'A no-break space (U+00A0) is no indentation. Use plain spaces.', { source, offset });
}

/** The file's own text, so that printed text has no say in its format. */
function outline(pieces: readonly Rendered[]): string {
  return pieces.map((piece) => (piece.kind === 'literal' ? piece.text : 'x')).join('');
}

/** Where no format fits, the error is that of the likeliest. */
function parseAsFirstOf(
  formats: readonly Format[],
  run: Run,
  reporter: Reporter,
  draftFor: (format: Format) => Draft,
): Parsed {
  let failure: PlanError | undefined;
  for (const format of formats) {
    try {
      const draft = draftFor(format);
      const handleTag = tagHandler(run.variables, reporter, draft.holes);
      return { format: format.name, documents: format.parse({ ...draft, handleTag }) };
    } catch (error) {
      if (!(error instanceof PlanError) || error.code !== 'syntax') throw error;
      failure ??= error;
    }
  }
  throw failure;
}
