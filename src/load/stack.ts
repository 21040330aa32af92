import { asLayers, indexDocuments, selectSections } from '../merge/documents.ts';
import { mergeLayer } from '../merge/merge.ts';
import { References } from '../merge/references.ts';
import { MAX_TEXT, MAX_VALUES, Tally } from '../model/limits.ts';
import { suggestPath } from '../model/path.ts';
import { Source } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { byCodePoint } from '../model/text.ts';
import { type Mapping, mapping, measure, type Value } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { sourceOf } from '../source/decode.ts';
import { parseFileName } from '../source/file-name.ts';
import { forEachSource } from '../source/locate.ts';
import type { Location } from '../source/location.ts';
import { type Earlier, engineFor, parseAsWritten, readSource, renderAndParse } from './layer.ts';

/** Sees the plan after each change. `cause` is the layer or patch operation that made it. */
export type Observer = (plan: Mapping, cause?: Value) => void;

export interface Extras {
  /** Layers to merge after `values`. */
  readonly layers?: readonly Mapping[];
  readonly observe?: Observer;
}

/** Merges the sources, then `values` and any extra layers. */
export async function stackSources(
  sources: readonly string[],
  run: Run,
  { layers = [], observe }: Extras,
): Promise<Stack> {
  const { profiles, values } = run.options;
  const stack = new Stack(run, observe);
  const asFiles = await forEachSource(sources, profiles, run, (location) => stack.addSource(location));
  checkProfiles(profiles, [...asFiles, ...stack.profiles]);
  if (values) stack.addInline(values);
  for (const layer of layers) stack.addLayer(layer);
  return stack;
}

function checkProfiles(wanted: readonly string[], found: readonly string[]): void {
  const known = [...new Set(['default', ...found])].sort(byCodePoint);
  const unknown = wanted.find((profile) => !known.includes(profile));
  if (unknown === undefined) return;
  throw planError(
    'source',
    `No file or section has the profile ${quoted(unknown)}. These exist: ${known.join(', ')}.${didYouMean(unknown, known)}`,
  );
}

/** References that follow `on_missing`. The caller flushes the reporter. */
export function referencesIn(merged: Mapping, reporter: Reporter): References {
  return new References(merged, (reference) => {
    const { path } = reference;
    const isShellCode = /[\s(<|]/.test(path.trim());
    return (
      isShellCode ||
      reporter.missing(`$(${path})`, reference, () => suggestPath(merged, path) || ' Write $$( for a literal $(.')
    );
  });
}

/** The merge so far, to which sources are added one at a time. */
export class Stack {
  /** The profiles that exist as sections of a file. */
  readonly profiles: Set<string> = new Set();
  readonly #run: Run;
  readonly #observe: Observer | undefined;
  #merged: Mapping | undefined;
  /** At least the size of the merge: what has been overridden still counts until the next recount. */
  #size: Tally = new Tally();

  constructor(run: Run, observe?: Observer) {
    this.#run = run;
    this.#observe = observe;
  }

  get merged(): Mapping {
    return this.#merged ?? mapping({ source: new Source(this.#run.options.files.join(', ')), offset: 0 });
  }

  get earlier(): Earlier {
    const { merged } = this;
    const hasReferences = this.#run.options.interpolate.includes('refs');
    return { merged, resolve: hasReferences ? new References(merged, () => true).preview : undefined };
  }

  async addSource(location: Location): Promise<void> {
    const run = this.#run;
    const name = parseFileName(location.baseName);
    const source = await readSource(location, run);
    if (!source) return;
    if (name.role === 'variables') {
      const { loadVariables } = await import('../render/variable-file.ts');
      const engine = name.template ? engineFor(name, run) : 'none';
      return loadVariables({ source, text: source.text ?? '', engine, ...this.earlier }, run);
    }

    const reporter = new Reporter(run);
    const { format, documents } = await renderAndParse(source, name, this.earlier, run, reporter).catch(
      (error: unknown) => {
        throw reporter.alongWith(error);
      },
    );
    run.log('debug', 'parsed a source', { file: source.name, format, documents: documents.length });
    if (name.role === 'patch') {
      reporter.flush();
      return this.#addPatch(documents);
    }
    const indexed = format === 'yaml' && run.options.documents === 'index' ? indexDocuments(documents) : documents;
    const { layers, profiles, isUsed } = selectSections(asLayers(indexed), run.options.profiles);
    for (const profile of profiles) this.profiles.add(profile);
    reporter.flush(isUsed);
    for (const layer of layers) this.addLayer(layer);
  }

  /** The `values` input. */
  addInline(text: string): void {
    const run = this.#run;
    const reporter = new Reporter(run);
    const { documents } = parseAsWritten(run.remember(sourceOf('values', text)), run, reporter);
    reporter.flush();
    for (const layer of asLayers(documents, 'The input values')) this.addLayer(layer);
  }

  addLayer(layer: Mapping): void {
    const added = new Tally();
    measure(layer, added, 0);
    this.#run.secrets.collect(layer);
    this.#merged ??= mapping(layer);
    mergeLayer(this.#merged, layer, this.#run.options.arrayMerge);
    this.#grow(added, layer);
    this.#observe?.(this.#merged, layer);
  }

  async #addPatch(documents: readonly Value[]): Promise<void> {
    const { applyOperation, operationsOf } = await import('../merge/patch.ts');
    const added = new Tally();
    for (const operation of documents.flatMap(operationsOf)) {
      this.#merged ??= mapping(operation);
      applyOperation(this.#merged, operation, added);
      this.#observe?.(this.#merged, operation);
    }
    if (documents[0]) this.#grow(added, documents[0]);
  }

  #grow(added: Tally, cause: Value): void {
    this.#size.values += added.values;
    this.#size.characters += added.characters;
    if (this.#size.values > MAX_VALUES || this.#size.characters > MAX_TEXT) {
      this.#size = new Tally();
      measure(this.merged, this.#size, 0, cause);
    }
  }
}
