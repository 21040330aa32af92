/** The kind of mistake. Later releases may add codes. */
export type ErrorCode = 'option' | 'source' | 'template' | 'syntax' | 'missing' | 'reference' | 'merge' | 'schema' | 'name' | 'value' | 'limit' | 'write' | 'internal';
/**
 * One error or warning.
 * Line and column count from 1, and refer to the file as written, before templates are rendered.
 */
export interface Problem {
    readonly code: ErrorCode;
    readonly message: string;
    readonly file?: string;
    readonly line?: number;
    readonly column?: number;
    /** The offending line. */
    readonly excerpt?: string;
}
/** A mistake in a plan or its options. Its own fields are those of the first problem. */
export declare class PlanError extends Error {
    readonly name: string;
    readonly code: ErrorCode;
    readonly file: string | undefined;
    readonly line: number | undefined;
    readonly column: number | undefined;
    /** Everything that was found at once, such as each violation of a schema. */
    readonly problems: readonly Problem[];
    constructor(problems: readonly Problem[]);
}
/** `file:line:column: message`, with as much of the position as is known. */
export declare function formatProblem({ file, line, column, message }: Problem): string;
