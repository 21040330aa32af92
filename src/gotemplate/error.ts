import { type ErrorCode, PlanError } from '../model/errors.ts';
import { limitError } from '../model/limits.ts';
import type { Source } from '../model/place.ts';
import { isStackOverflow } from '../model/problems.ts';

/** A mistake in a template. A function throws it without an offset, and the evaluator adds one. */
export class TemplateError extends Error {
  offset: number | undefined;
  /** What the offset counts in, once the error has left a named template. */
  source: Source | undefined;
  readonly code: ErrorCode;

  constructor(message: string, offset?: number, code: ErrorCode = 'template') {
    super(message);
    this.offset = offset;
    this.code = code;
  }
}

/** Gives an offset to a mistake or limit that has no position yet. Any other error is returned as it is. */
export function withOffset(thrown: unknown, offset: number): unknown {
  const error = isStackOverflow(thrown) ? limitError('depth') : thrown;
  if (error instanceof TemplateError) error.offset ??= offset;
  const unplaced = error instanceof PlanError && error.file === undefined;
  return unplaced ? new TemplateError(error.message, offset, error.code) : error;
}
