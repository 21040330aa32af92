import type { LoadOptions } from './library/load-options.js';
import type { Plan } from './library/types.js';
export type { LoadOptions } from './library/load-options.js';
export type { Plan, PlanValue } from './library/types.js';
export type { ErrorCode, Problem } from './model/errors.js';
export { PlanError } from './model/errors.js';
/** Loads a plan as the Action does. It writes nothing, and rejects with a PlanError for any mistake. */
export declare function loadPlan(options: LoadOptions): Promise<Plan>;
/**
 * Renders a template as Go's `text/template` does, with the functions that plans have.
 * Whole numbers in `data` are ints. A mistake in the template throws a PlanError.
 */
export declare function renderGoTemplate(template: string, data?: unknown): string;
