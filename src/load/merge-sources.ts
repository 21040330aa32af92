import { Buffer } from 'node:buffer';
import { asLayers, indexDocuments, listAsMapping } from '../merge/documents.ts';
import { splitIndexes } from '../merge/indexed-keys.ts';
import { type Context, type OnMissing, References } from '../merge/references.ts';
import { PlanError } from '../model/errors.ts';
import { MAX_SOURCE_BYTES } from '../model/limits.ts';
import { suggestPath } from '../model/path.ts';
import { cited } from '../model/problems.ts';
import type { Mapping, Value } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Repository, RepositoryOptions } from '../repository/index.ts';
import { Run } from '../run/run.ts';
import { sourceOf } from '../source/decode.ts';
import { type LocatedSources, type LocateOptions, locate, type SourceFile } from '../source/locate.ts';
import { tooLargeError } from '../source/location.ts';
import { holdsVariables, parseAsWritten, readLayer } from './layer.ts';
import { type Observer, PlanBuilder } from './plan-builder.ts';
import { checkProfiles } from './profile-check.ts';
import { type FoundProfiles, Profiles } from './profiles.ts';

export interface Assignment {
  readonly keys: readonly string[];
  readonly value: Value;
}

export interface BuildOptions {
  /** Values to set after `values`. */
  readonly assignments?: readonly Assignment[];
  readonly observe?: Observer;
  readonly locateOptions?: LocateOptions;
  readonly repositoryOptions?: RepositoryOptions;
  /** Takes over the check that each profile exists. */
  readonly onProfiles?: (found: FoundProfiles) => void;
}

/** Merges the sources, then `template`, `values` and any assignments. */
export async function mergeSources(sources: readonly string[], run: Run, extras: BuildOptions): Promise<PlanBuilder> {
  const { profiles: wanted, values } = run.options;
  const { assignments = [], observe, onProfiles = (found) => checkProfiles(wanted, [found]) } = extras;
  // A look ahead for profiles reads the files too.
  const reach = { opened: wanted.length > 0 ? new Map() : undefined, ...extras.locateOptions };
  const repository = run.options.readRepo
    ? new (await import('../repository/index.ts')).Repository(run, extras.repositoryOptions)
    : undefined;
  const located = await locate(sources, wanted, run, reach);
  const profiles = new Profiles(wanted, located.profileFiles, () => findTabledProfiles(located, repository, run));
  const plan = new PlanBuilder(run, repository, observe);
  try {
    await addFiles(located, plan, profiles, run);
  } finally {
    located.close();
  }
  if (wanted.length > 0) onProfiles(profiles.found);
  if (values) addValues(values, plan, run);
  for (const { keys, value } of assignments) plan.add(splitIndexes(keys, plan.merged, value, run.warn), value, 'path');
  return plan;
}

/** References that follow `on_missing`. The caller flushes the reporter. */
export function referencesIn(merged: Mapping, reporter: Reporter, context?: Context): References {
  const onMissing: OnMissing = (reference) => {
    const { path } = reference;
    const isShellCode = /[\s(<|]/.test(path.trim());
    return (
      isShellCode ||
      reporter.missing(
        cited(`$(${path})`),
        reference,
        () => suggestPath(merged, path) || ' Write $$( for a literal $(.',
      )
    );
  };
  return new References(merged, onMissing, context);
}

async function addFiles(
  { files, named }: LocatedSources,
  plan: PlanBuilder,
  profiles: Profiles,
  run: Run,
): Promise<void> {
  const { inputType, files: sources, template } = run.options;
  // `render` keeps its last source back, and that one counts too.
  const onlyVariables =
    named.length === sources.length && [...named.flat(), ...files].every((file) => holdsVariables(file, inputType));
  for (const file of files) {
    if (file.fallbackOf !== undefined && !(await profiles.fallsBack(file.fallbackOf))) continue;
    await addFile(file, onlyVariables, plan, profiles, run);
  }
  if (template) await addFile(inlineTemplate(template), false, plan, profiles, run);
}

/** The input `template` as a YAML file of that name. */
function inlineTemplate(text: string): SourceFile {
  const read = (): Buffer => {
    const bytes = Buffer.from(text);
    if (bytes.length > MAX_SOURCE_BYTES) throw tooLargeError('template');
    return bytes;
  };
  const prefixes = { keys: [], optional: false, literal: false, inputType: 'yaml' } as const;
  return { ...prefixes, name: 'template', baseName: 'template.yaml', isInline: true, read };
}

async function addFile(
  file: SourceFile,
  onlyVariables: boolean,
  plan: PlanBuilder,
  profiles: Profiles,
  run: Run,
): Promise<void> {
  const { keys } = file;
  const reporter = new Reporter(run);
  const layer = await readLayer(file, plan.templateScope, run, reporter);
  if (!layer) return;
  const { source, role, format, documents } = layer;
  if (role === 'patch' || (role === 'variables' && !onlyVariables && keys.length === 0)) {
    reporter.flush();
    if (role === 'patch') await plan.patch(keys, documents);
    return run.secrets.addParsed(source, documents);
  }
  const isYaml = format === 'yaml';
  const indexed = isYaml && run.options.documents === 'index' ? indexDocuments(documents) : documents;
  const fallbacks = await profiles.fallbacksIn(indexed);
  const { layers, isUsed } = profiles.sections.select(indexed, { isYaml, fallbacks }, run.warn);
  // The errors that are held may stand under a masked path.
  for (const content of layers) run.secrets.collect(content, keys);
  run.secrets.addParsed(source, documents);
  reporter.flush(isUsed);
  const advice = file.isInline
    ? ''
    : ` To load it under a key, name the source as KEY=${file.name === 'stdin' ? '-' : file.name}.`;
  const contents =
    keys.length > 0 ? layers.filter(({ kind }) => kind !== 'null') : topLevels(layers, run, 'The top level', advice);
  for (const content of contents) plan.add(keys, content, format === 'properties' ? format : 'nested');
}

function addValues(text: string, plan: PlanBuilder, run: Run): void {
  const reporter = new Reporter(run);
  const { documents } = parseAsWritten(run.secrets.keepPrivate(sourceOf('values', text)), run, reporter);
  reporter.flush();
  for (const layer of topLevels(documents, run, 'The input values')) plan.add([], layer);
}

function topLevels(
  documents: readonly Value[],
  { options }: Pick<Run, 'options'>,
  what: string,
  advice?: string,
): Mapping[] {
  return asLayers(options.lists === 'index' ? documents.map(listAsMapping) : documents, what, advice);
}

/**
 * The profiles that have a section under `profiles`. A later file's keys can depend on the earlier files,
 * so this loads them all, without fallbacks and in a run of its own, as far as they load.
 */
async function findTabledProfiles(
  located: LocatedSources,
  repository: Repository | undefined,
  { options, cwd, env }: Pick<Run, 'options' | 'cwd' | 'env'>,
): Promise<ReadonlySet<string>> {
  const trial = new Run(options, { cwd, env });
  const profiles = new Profiles(options.profiles, located.profileFiles);
  try {
    await addFiles(located, new PlanBuilder(trial, repository), profiles, trial);
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
  }
  return profiles.sections.tabled;
}
