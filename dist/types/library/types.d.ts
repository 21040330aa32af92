import type { Problem } from '../model/errors.js';
export type PlanValue = null | boolean | number | string | PlanValue[] | {
    [key: string]: PlanValue;
};
/**
 * A loaded plan. Paths are dotted, and a list's items are `0`, `1` and so on.
 * A typed getter returns the fallback for a value that is missing or null. It throws a PlanError
 * where there is no fallback, and for a value of another type.
 */
export interface Plan {
    /** The merged data. A number that would lose digits, such as `007` or one of twenty digits, is a string. */
    readonly data: {
        [key: string]: PlanValue;
    };
    /** What the Action would show as warnings. */
    readonly warnings: readonly Problem[];
    /** The names and texts that the Action would write as outputs. */
    flatten(): Record<string, string>;
    get(path: string): PlanValue | undefined;
    get<T>(path: string, fallback: T): PlanValue | T;
    /** A number comes as it is written, so `3.10` stays `'3.10'`. */
    getString(path: string, fallback?: string): string;
    getInt(path: string, fallback?: number): number;
    getFloat(path: string, fallback?: number): number;
    getBool(path: string, fallback?: boolean): boolean;
}
