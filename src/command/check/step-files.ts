// `check` reads the local working tree, but on GitHub a step sees what the earlier steps of its job checked out and
// wrote. This maps a step's paths to local ones, and tells when the two may differ.

import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { INPUTS, inputName, namesWrittenFile } from '../../options/table.ts';
import { localDisk } from '../../source/disk.ts';
import { findLocal } from '../../source/find-files.ts';
import { Folders } from '../../source/folders.ts';
import { isRemote, takePrefixes } from '../../source/prefixes.ts';
import { type Contexts, hasExpression, interpolate } from './expressions.ts';
import type { Step, Workflow } from './workflow.ts';

const FILE_INPUTS = INPUTS.filter(([, input]) => namesWrittenFile(input)).map(([option]) => inputName(option));
const CHECKOUT = /^actions\/checkout@/i;
const ACTION_THAT_WRITES_NO_PLAN = /^actions\/(?:checkout@|setup-|upload-)/i;
/** Values of checkout's `repository:` that mean the workflow's own: empty, `${{ github.repository }}` or a fork of it. */
const OWN_REPOSITORY = /^(?:\$\{\{\s*github\.(?:repository|event\.pull_request\.head\.repo\.full_name)\s*\}\})?$/i;

/** One entry of a step's `files`, or its `schema`. */
export interface StepFile {
  /** The entry with its local path: `k=app/a.yaml` becomes `k=a.yaml` after a checkout with `path: app`. */
  readonly source: string;
  readonly isRemote: boolean;
  readonly optional: boolean;
  /** The file is required, and doesn't exist locally. */
  readonly isMissing?: boolean;
  /** Why the file may have other content on GitHub. If set, a missing output is a warning and not an error. */
  readonly skipReason?: string;
  /** The file is required and may exist on GitHub, but doesn't exist locally, so the step can't be loaded. */
  readonly isUnavailable?: boolean;
}

export class StepFiles {
  readonly #workflow: Workflow;
  readonly #earlier: readonly Step[];
  /** The earlier scripts and actions that could create or change a plan's file. */
  readonly #writers: readonly Step[];
  readonly #hasHashFilesCondition: boolean;
  readonly #contexts: Contexts;
  readonly #folders: Folders = new Folders(localDisk);

  constructor(workflow: Workflow, earlier: readonly Step[], { conditions }: Step, contexts: Contexts) {
    this.#hasHashFilesCondition = conditions.some((condition) => /\bhashFiles\b/i.test(condition));
    this.#workflow = workflow;
    this.#earlier = earlier;
    this.#writers = earlier.filter(({ uses, isPlanStep }) => !isPlanStep && !ACTION_THAT_WRITES_NO_PLAN.test(uses));
    this.#contexts = contexts;
  }

  /** Any script or action can write to GITHUB_ENV. Only checkouts and plan steps are known not to do so unseen. */
  get earlierStepMaySetVariables(): boolean {
    return this.#earlier.some(({ uses, isPlanStep }) => !isPlanStep && !CHECKOUT.test(uses));
  }

  find(source: string): StepFile {
    const { target, optional } = takePrefixes(source, (text) => this.#exists(text));
    if (isRemote(target)) return { source, isRemote: true, optional };
    const { path, isOtherCheckout } = this.#resolveInCheckouts(target.replace(/^file:\/\//i, ''));
    const found = path !== undefined && (this.#exists(path) || !this.#exists(target)) ? path : target;
    const existsLocally = this.#exists(found);
    const skipReason = isOtherCheckout
      ? `${target} comes from another checkout`
      : this.#skipReasonFor(target, existsLocally);
    const isUnavailable = skipReason !== undefined && !existsLocally && !optional;
    return {
      source: source.slice(0, source.length - target.length) + found,
      isRemote: false,
      optional,
      skipReason,
      isMissing: !existsLocally && !optional,
      isUnavailable,
    };
  }

  #exists(path: string): boolean {
    return findLocal(path, this.#workflow.workspace, this.#folders).paths.length > 0;
  }

  /** Finds the checkout that a path belongs to. With checkouts into `.` and `lib`, `lib/a.yaml` is from the second. */
  #resolveInCheckouts(target: string): { path?: string; isOtherCheckout: boolean } {
    const { workspace } = this.#workflow;
    let found: { path: string; step: Step } | undefined;
    for (const step of this.#earlier.filter(({ uses }) => CHECKOUT.test(uses))) {
      const folder = interpolate(step.inputs.get('path') ?? '', this.#contexts);
      if (folder === undefined) return { isOtherCheckout: true };
      const path = relative(resolve(workspace, folder.trim()), resolve(workspace, target));
      const isInside = !/^\.\.(?:[\\/]|$)/.test(path) && !isAbsolute(path);
      if (isInside && path.length <= (found?.path.length ?? path.length)) found = { path, step };
    }
    if (!found) return { isOtherCheckout: false };
    const { inputs } = found.step;
    const isOwn = OWN_REPOSITORY.test(inputs.get('repository') ?? '');
    // `ref: v1` is another commit, but a ref such as `${{ github.head_ref }}` is nearly always the one being checked.
    const ref = inputs.get('ref') ?? '';
    const isOtherCheckout = !isOwn || (ref !== '' && !hasExpression(ref));
    return { path: isOwn && inputs.get('path') ? found.path || '.' : undefined, isOtherCheckout };
  }

  #skipReasonFor(target: string, existsLocally: boolean): string | undefined {
    const dumps = this.#earlier.flatMap(({ inputs, isPlanStep }) =>
      isPlanStep ? FILE_INPUTS.map((name) => inputs.get(name)) : [],
    );
    const earlierTexts = [...dumps, ...this.#writers.flatMap(({ script, inputs }) => [script, ...inputs.values()])];
    // An existing file counts as changed only if a step mentions its name, or for `ci/*.yaml` the folder `ci`.
    // A missing file may be created by any step, such as `run: make`.
    const name = basename(/[*?[{]/.test(basename(target)) ? dirname(target) : target);
    const isNamed = earlierTexts.some((text) => text?.split(/[^\w.-]+/).includes(name));
    if (isNamed || (!existsLocally && this.#writers.length > 0)) return `an earlier step may write ${target}`;
    if (!existsLocally && this.#hasHashFilesCondition) return `its if: may ask for ${target}, which isn't here`;
    return existsLocally || this.#workflow.events ? undefined : `${target} may be in the caller's workspace`;
  }
}
