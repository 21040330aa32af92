interface Common {
    readonly about: string;
    /** The input says where results go, so the library has no use for it. */
    readonly writes?: true;
    /** An expression that the runner fills in, so only `action.yml` has it. */
    readonly actionDefault?: string;
}
export type Input = Common & ({
    readonly kind: 'flag';
} | {
    readonly kind: 'text';
    readonly placeholder: string;
    readonly default?: string;
} | {
    readonly kind: 'choice';
    readonly choices: readonly string[];
    readonly default: string;
} | {
    readonly kind: 'list';
    readonly placeholder: string;
    readonly choices?: readonly string[];
});
/** From the quietest to the loudest. */
export declare const LOG_LEVELS: readonly ['PANIC', 'FATAL', 'ERROR', 'WARN', 'INFO', 'DEBUG', 'TRACE'];
declare const TABLE: {
    readonly files: {
        readonly kind: 'list';
        readonly placeholder: 'SOURCES';
        readonly about: 'Paths, globs, directories or URLs, merged left to right. Required unless values is given';
    };
    readonly values: {
        readonly kind: 'text';
        readonly placeholder: 'TEXT';
        readonly about: 'Inline YAML or JSON, merged last and never rendered';
    };
    readonly profiles: {
        readonly kind: 'list';
        readonly placeholder: 'NAMES';
        readonly about: 'Profiles to apply, in order';
    };
    readonly inputType: {
        readonly kind: 'choice';
        readonly choices: readonly ["auto", "yaml", "yml", "json", "json5", "toml", "dotenv", "properties", "ini"];
        readonly default: 'auto';
        readonly about: 'Format of the files; auto goes by suffix, then by content';
    };
    readonly documents: {
        readonly kind: 'choice';
        readonly choices: readonly ["merge", "index"];
        readonly default: 'merge';
        readonly about: 'Merge the documents of a YAML file, or put them under doc0, doc1 and so on';
    };
    readonly token: {
        readonly kind: 'text';
        readonly placeholder: 'TOKEN';
        readonly about: 'Token for private sources';
    };
    readonly githubToken: {
        readonly kind: 'text';
        readonly placeholder: 'TOKEN';
        readonly actionDefault: '${{ github.token }}';
        readonly about: 'Token for github: sources where token is empty';
    };
    readonly templateEngine: {
        readonly kind: 'choice';
        readonly choices: readonly ["go", "handlebars", "none"];
        readonly default: 'go';
        readonly about: 'Template language';
    };
    readonly rawTemplates: {
        readonly kind: 'flag';
        readonly about: 'Paste printed text into the file unprotected, as Go does';
    };
    readonly interpolate: {
        readonly kind: 'list';
        readonly placeholder: 'KINDS';
        readonly choices: readonly ["env", "bare", "braces", "refs"];
        readonly about: 'Kinds of placeholder to fill in';
    };
    readonly onMissing: {
        readonly kind: 'choice';
        readonly choices: readonly ["warn", "ignore", "keep", "error"];
        readonly default: 'warn';
        readonly about: 'What printing a missing value does';
    };
    readonly emptyIsMissing: {
        readonly kind: 'flag';
        readonly about: 'Count an empty variable as missing';
    };
    readonly arrayMerge: {
        readonly kind: 'choice';
        readonly choices: readonly ["replace", "concat", "merge"];
        readonly default: 'replace';
        readonly about: 'How a list merges with an earlier list';
    };
    readonly mergeBy: {
        readonly kind: 'list';
        readonly placeholder: 'KEYS';
        readonly about: 'Keys that identify the items of a list, so that items with the same value merge';
    };
    readonly envOverride: {
        readonly kind: 'choice';
        readonly choices: readonly ["none", "nulls", "all"];
        readonly default: 'none';
        readonly about: 'Which values give way to a variable that has their env name';
    };
    readonly schema: {
        readonly kind: 'text';
        readonly placeholder: 'SOURCE';
        readonly about: 'JSON Schema, in JSON or YAML, that the plan must meet';
    };
    readonly separator: {
        readonly kind: 'text';
        readonly placeholder: 'TEXT';
        readonly default: '_';
        readonly about: 'Joins the segments of a name';
    };
    readonly keyStyle: {
        readonly kind: 'choice';
        readonly choices: readonly ["safe", "upper", "slug", "verbatim"];
        readonly default: 'safe';
        readonly about: 'How keys become names';
    };
    readonly lists: {
        readonly kind: 'choice';
        readonly choices: readonly ["lines", "comma", "json", "index"];
        readonly default: 'lines';
        readonly about: 'How a list is written';
    };
    readonly select: {
        readonly kind: 'text';
        readonly placeholder: 'REGEX';
        readonly about: 'Keep the keys whose dotted path matches, less the matched part';
    };
    readonly envPrefix: {
        readonly kind: 'text';
        readonly placeholder: 'TEXT';
        readonly about: 'Put before each env name';
    };
    readonly jsonKeys: {
        readonly kind: 'list';
        readonly placeholder: 'PATHS';
        readonly about: 'Dotted paths to write as one JSON value each';
    };
    readonly matrix: {
        readonly kind: 'list';
        readonly placeholder: 'PATHS';
        readonly about: 'Dotted paths to write as a job matrix each, with its count';
    };
    readonly mask: {
        readonly kind: 'list';
        readonly placeholder: 'PATHS';
        readonly about: 'Dotted paths whose values are secret';
    };
    readonly setOutput: {
        readonly kind: 'flag';
        readonly writes: true;
        readonly about: 'Write each value as a step output';
    };
    readonly setEnv: {
        readonly kind: 'flag';
        readonly writes: true;
        readonly about: 'Export each value to later steps';
    };
    readonly setPrint: {
        readonly kind: 'flag';
        readonly writes: true;
        readonly about: 'Print each name and value';
    };
    readonly planOutput: {
        readonly kind: 'text';
        readonly placeholder: 'NAME';
        readonly writes: true;
        readonly about: 'Name of an output for the whole plan as JSON, less masked keys';
    };
    readonly yaml: {
        readonly kind: 'text';
        readonly placeholder: 'PATH';
        readonly writes: true;
        readonly about: 'Write the merged plan to this file as YAML';
    };
    readonly json: {
        readonly kind: 'text';
        readonly placeholder: 'PATH';
        readonly writes: true;
        readonly about: 'Write the merged plan to this file as JSON';
    };
    readonly generateJob: {
        readonly kind: 'flag';
        readonly writes: true;
        readonly about: 'Write job_load_testplan.yml, a job that declares every output';
    };
    readonly summary: {
        readonly kind: 'flag';
        readonly writes: true;
        readonly about: 'Add a table of names, values and origins to the step summary';
    };
    readonly logfile: {
        readonly kind: 'text';
        readonly placeholder: 'PATH';
        readonly default: '-';
        readonly writes: true;
        readonly about: 'File to add JSON log lines to; - is the console';
    };
    readonly loglevel: {
        readonly kind: 'choice';
        readonly choices: readonly ["PANIC", "FATAL", "ERROR", "WARN", "INFO", "DEBUG", "TRACE"];
        readonly default: 'WARN';
        readonly writes: true;
        readonly about: 'How much is logged';
    };
};
type Table = typeof TABLE;
type Choice<I> = I extends {
    choices: readonly (infer C)[];
} ? C : string;
export type OptionName = keyof Table;
/** Every option, checked and with its default filled in. */
export type Options = {
    readonly [N in OptionName]: Table[N] extends {
        kind: 'flag';
    } ? boolean : Table[N] extends {
        kind: 'list';
    } ? readonly Choice<Table[N]>[] : Choice<Table[N]>;
};
export type WritingOptionName = {
    [N in OptionName]: Table[N] extends {
        writes: true;
    } ? N : never;
}[OptionName];
type Inputs = readonly (readonly [OptionName, Input])[];
/** The inputs by what they are for. `action.yml`, the flags, the help and the docs' tables all follow this. */
export declare const INPUT_GROUPS: readonly (readonly [title: string, Inputs])[];
export declare const INPUTS: Inputs;
/** `setOutput` as `set_output`. */
export declare function inputName(option: string): string;
/** `setOutput` as `--set-output`. */
export declare function flagName(option: string): string;
export declare function defaultText(input: Input): string;
export {};
