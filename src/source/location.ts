import type { Buffer } from 'node:buffer';
import type { PlanError } from '../model/errors.ts';
import { limitError } from '../model/limits.ts';
import { Source } from '../model/place.ts';
import { planError } from '../model/problems.ts';

/** A file that can be read: on disk, in a git revision, at a URL, or standard input. */
export interface Location {
  /** For messages: a path relative to the workspace, or a URL without credentials. */
  readonly name: string;
  /** The last segment of its path. */
  readonly baseName: string;
  /** True for the text of an input such as `template`. Errors then don't suggest a prefix, since it can't have one. */
  readonly isInline?: boolean;
  /** Undefined if it is optional and not there. */
  read(): Buffer | undefined | Promise<Buffer | undefined>;
}

/** The error for a source that doesn't exist. A `hint` replaces the advice to use `optional:`. */
export function absentError(what: string, hint: string = ''): PlanError {
  return planError('source', `${what}.${hint || ' If it need not exist, put optional: before it.'}`);
}

export function tooLargeError(name: string): PlanError {
  return limitError('source', { source: new Source(name), offset: 0 });
}
