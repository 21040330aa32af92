import type { Buffer } from 'node:buffer';
import type { PlanError } from '../model/errors.ts';
import { limitError } from '../model/limits.ts';
import { Source } from '../model/place.ts';
import { planError } from '../model/problems.ts';

/** One file to read, wherever it is. */
export interface Location {
  /** For messages: a path relative to the workspace, or a URL without credentials. */
  readonly name: string;
  /** The last segment of its path. */
  readonly baseName: string;
  /** It is the text of an input, so no prefix can be put in front of it. */
  readonly isInline?: boolean;
  /** Undefined if it is optional and not there. */
  read(): Buffer | undefined | Promise<Buffer | undefined>;
}

export function absentError(what: string, hint: string = ''): PlanError {
  return planError('source', `${what}.${hint || ' If it need not exist, put optional: before it.'}`);
}

export function tooLargeError(name: string): PlanError {
  return limitError('source', { source: new Source(name), offset: 0 });
}
