import type { Place, Source } from '../../model/place.ts';
import type { Format } from '../format.ts';

/** Takes the place of each print, so that data has no say in a file's format. */
export const PRINT_TOKEN = '_printed_';

/** What a file's name suggests, if its content is not JSON, YAML or TOML. */
export type FormatHint = 'ini' | 'dotenv' | 'hcl';

/** What a format is detected from: a rendered file, with a stand-in for each print. */
export interface DetectionSample {
  readonly text: string;
  readonly source: Source;
  readonly formatHint: FormatHint | undefined;
  /** It has `KEY=` in front, so it may be a list or one value. */
  readonly isUnderKey: boolean;
}

/** Dotenv is no `Format`, since each of its lines may use the variables that the lines before it set. */
export type Candidate = Format | 'dotenv';

export type WarnAt = (message: string, place: Place) => void;
