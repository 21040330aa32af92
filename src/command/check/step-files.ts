// Which files a step will find, given what the steps before it check out and write.

import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import { INPUTS, inputName, namesWrittenFile } from '../../options/table.ts';
import { localDisk } from '../../source/disk.ts';
import { findLocal } from '../../source/find-files.ts';
import { Folders } from '../../source/folders.ts';
import { isRemote, takePrefixes } from '../../source/prefixes.ts';
import { type Contexts, filledIn, hasExpression } from './expressions.ts';
import type { Step, Workflow } from './workflow.ts';

const FILE_INPUTS = INPUTS.filter(([, input]) => namesWrittenFile(input)).map(([option]) => inputName(option));
const CHECKOUT = /^actions\/checkout@/i;
const WRITES_NO_PLAN = /^actions\/(?:checkout@|setup-|upload-)/i;
const OWN_REPOSITORY = /^(?:\$\{\{\s*github\.(?:repository|event\.pull_request\.head\.repo\.full_name)\s*\}\})?$/i;

/** A source of a step, as the working tree can supply it. */
export interface StepFile {
  /** The source with its path in the working tree. */
  readonly source: string;
  readonly isRemote: boolean;
  readonly optional: boolean;
  /** Why a run may find something else there. */
  readonly doubt?: string;
  /** It is needed and isn't here, for the reason in `doubt`. */
  readonly isOutOfReach?: boolean;
}

export class StepFiles {
  readonly #workflow: Workflow;
  readonly #earlier: readonly Step[];
  /** The earlier steps that may write anything. */
  readonly #writers: readonly Step[];
  readonly #mayBeGuarded: boolean;
  readonly #contexts: Contexts;
  readonly #folders: Folders = new Folders(localDisk);

  constructor(workflow: Workflow, earlier: readonly Step[], { conditions }: Step, contexts: Contexts) {
    this.#mayBeGuarded = conditions.some((condition) => /\bhashFiles\b/i.test(condition));
    this.#workflow = workflow;
    this.#earlier = earlier;
    this.#writers = earlier.filter(({ uses, loadsPlan }) => !loadsPlan && !WRITES_NO_PLAN.test(uses));
    this.#contexts = contexts;
  }

  /** Nearly any action can set a variable. */
  get followsOtherStep(): boolean {
    return this.#earlier.some(({ uses, loadsPlan }) => !loadsPlan && !CHECKOUT.test(uses));
  }

  find(source: string): StepFile {
    const { target, optional } = takePrefixes(source, (text) => this.#exists(text));
    if (isRemote(target)) return { source, isRemote: true, optional };
    const { path, isForeign } = this.#throughCheckouts(target.replace(/^file:\/\//i, ''));
    const found = path !== undefined && (this.#exists(path) || !this.#exists(target)) ? path : target;
    const isHere = this.#exists(found);
    const doubt = isForeign ? `${target} comes from another checkout` : this.#doubtOf(target, isHere);
    const isOutOfReach = doubt !== undefined && !isHere && !optional;
    return {
      source: source.slice(0, source.length - target.length) + found,
      isRemote: false,
      optional,
      doubt,
      isOutOfReach,
    };
  }

  #exists(path: string): boolean {
    return findLocal(path, this.#workflow.workspace, this.#folders).paths.length > 0;
  }

  /** The innermost checkout that holds a path decides what it is. */
  #throughCheckouts(target: string): { path?: string; isForeign: boolean } {
    const { workspace } = this.#workflow;
    let found: { path: string; step: Step } | undefined;
    for (const step of this.#earlier.filter(({ uses }) => CHECKOUT.test(uses))) {
      const folder = filledIn(step.inputs.get('path') ?? '', this.#contexts);
      if (folder === undefined) return { isForeign: true };
      const path = relative(resolve(workspace, folder.trim()), resolve(workspace, target));
      const isInside = !/^\.\.(?:[\\/]|$)/.test(path) && !isAbsolute(path);
      if (isInside && path.length <= (found?.path.length ?? path.length)) found = { path, step };
    }
    if (!found) return { isForeign: false };
    const { inputs } = found.step;
    const isOwn = OWN_REPOSITORY.test(inputs.get('repository') ?? '');
    // A ref from an expression is nearly always the commit under test.
    const ref = inputs.get('ref') ?? '';
    const isForeign = !isOwn || (ref !== '' && !hasExpression(ref));
    return { path: isOwn && inputs.get('path') ? found.path || '.' : undefined, isForeign };
  }

  #doubtOf(target: string, isHere: boolean): string | undefined {
    const dumps = this.#earlier.flatMap(({ inputs, loadsPlan }) =>
      loadsPlan ? FILE_INPUTS.map((name) => inputs.get(name)) : [],
    );
    const said = [...dumps, ...this.#writers.flatMap(({ script, inputs }) => [script, ...inputs.values()])];
    // A step can add a file to a glob's folder, and any step at all can make a file that isn't there.
    const name = basename(/[*?[{]/.test(basename(target)) ? dirname(target) : target);
    const isNamed = said.some((text) => text?.split(/[^\w.-]+/).includes(name));
    if (isNamed || (!isHere && this.#writers.length > 0)) return `an earlier step may write ${target}`;
    if (!isHere && this.#mayBeGuarded) return `its if: may ask for ${target}, which isn't here`;
    return isHere || this.#workflow.events ? undefined : `${target} may be in the caller's workspace`;
  }
}
