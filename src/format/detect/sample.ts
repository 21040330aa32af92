// The input and output types of format detection.
import type { Place, Source } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import type { ParserInput } from '../parsing/parser-input.ts';

/** Replaces the output of each template action during detection, so that outside data can't change a file's format. */
export const PRINT_TOKEN = '_printed_';

/**
 * The format that a name such as `app.ini` or `env.example` suggests. Valid JSON, YAML or TOML content overrules it.
 */
export type FormatHint = 'ini' | 'dotenv' | 'hcl';

/** A file whose format is to be detected. */
export interface DetectionSample {
  /** The rendered text, with `PRINT_TOKEN` in place of all template output. */
  readonly text: string;
  readonly source: Source;
  /** The last segment of its path, without a template suffix such as `.tmpl`. */
  readonly fileName: string;
  readonly formatHint: FormatHint | undefined;
  /** The source was named as `KEY=file`, so its top level may be a list or a scalar. */
  readonly isUnderKey: boolean;
}

/**
 * A format to try. Dotenv has no `Format` object, since it is evaluated line by line: `B=${A}` reads an earlier line.
 */
export type Candidate = DetectedFormat | 'dotenv';

export interface DetectedFormat extends Format {
  /** The warnings about a file that has parsed in this format. It is called once, and only for the chosen format. */
  warnings?(input: ParserInput, documents: readonly Value[]): SyntaxWarning[];
}

export interface SyntaxWarning {
  readonly message: string;
  readonly place: Place;
}
