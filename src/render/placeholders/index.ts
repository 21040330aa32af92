import type { Format, Setting } from '../../format/format.ts';
import type { Source } from '../../model/place.ts';
import { placed } from '../../model/problems.ts';
import type { Parts } from '../../model/value.ts';
import type { Options } from '../../options/table.ts';
import type { Run } from '../../run/run.ts';
import { type Deferred, type Filling, offsetIn, type Piece, type Printed, partOf, type Rendered } from '../pieces.ts';
import { Skeleton } from '../printed/skeleton.ts';
import type { Reporter } from '../reporter.ts';
import { Expansion } from './expand.ts';
import { type Kinds, type Placeholder, PlaceholderReader } from './syntax.ts';

const SINGLE_BRACES = /(?<![${])\{([A-Z_][A-Z\d_]*)(?::([^{}\n]*))?\}/g;
const DOUBLE_BRACES = /(?<!\$)\{\{[ \t]*([A-Z_][A-Z\d_]*)[ \t]*(?:\|([^{}\n]*))?\}\}/g;

/** What placeholders need to know of the file's syntax. */
export type Quoting = Pick<Format, 'survey' | 'parseValue' | 'unescape'>;

export interface File {
  readonly source: Source;
  readonly quoting: Quoting;
  /** No template engine has claimed `{{ }}`. */
  readonly doubleBraces: boolean;
}

export function kindsOf(interpolate: Options['interpolate']): Kinds {
  const bare = interpolate.includes('bare');
  return { env: bare || interpolate.includes('env'), bare, refs: interpolate.includes('refs') };
}

/** Finds the placeholders in the file's own text. Printed text may be part of one, but never starts one. */
export function findPlaceholders(
  pieces: readonly Rendered[],
  file: File,
  run: Pick<Run, 'options' | 'variables'>,
  reporter: Reporter,
): Piece[] {
  const { source, quoting } = file;
  const skeleton = new Skeleton<Printed>();
  const starts: number[] = [];
  for (const piece of pieces) {
    starts.push(skeleton.length);
    if (piece.kind === 'printed') skeleton.addHole(piece, piece.offset);
    else skeleton.addLiteral(piece.text, piece.offset);
  }
  const { text } = skeleton;
  const found = run.options.interpolate.includes('braces') ? findBraces(text, file) : new Map<number, Placeholder>();
  const reader = new PlaceholderReader(text, kindsOf(run.options.interpolate), skeleton.prefix);

  const defer = (placeholder: Placeholder, offset: number): Deferred => {
    const place = { source, offset };
    const evaluate = ({ quote }: Setting): Filling => {
      const unescaped = (written: string): string => {
        if (!quote) return quoting.unescape?.(written) ?? written;
        const value = /["'\\]/.test(written) ? quoting.parseValue(quote + written + quote, place) : undefined;
        return value?.kind === 'string' ? value.text : written;
      };
      const read = (written: string): Parts =>
        skeleton.split(written).map((part) => (typeof part === 'string' ? unescaped(part) : part.text));
      const expansion = new Expansion({ variables: run.variables, reporter, place, read });
      const parts = expansion.word([placeholder]);
      return { parts, treatment: expansion.verbatim ? 'verbatim' : undefined };
    };
    return { kind: 'deferred', offset, evaluate };
  };

  const result: Piece[] = [];
  let taken = 0;
  pieces.forEach((piece, index) => {
    const start = starts[index] as number;
    if (piece.kind !== 'literal') {
      if (start >= taken) result.push(piece);
      return;
    }
    const copyUntil = (end: number): void => {
      const from = Math.max(taken, start);
      if (end > from) result.push(partOf(piece, from - start, end - start));
    };
    for (const { index: within } of piece.text.matchAll(/[${]/g)) {
      const at = start + within;
      if (at < taken) continue;
      try {
        const placeholder = text[at] === '$' ? reader.readAt(at) : found.get(at);
        if (!placeholder) continue;
        copyUntil(at);
        result.push(defer(placeholder, offsetIn(piece, within)));
        taken = at + placeholder.written.length;
      } catch (error) {
        throw placed(error, { source, offset: offsetIn(piece, within) });
      }
    }
    copyUntil(start + piece.text.length);
  });

  const doubts = [...reader.doubts].sort(([a], [b]) => a - b);
  const settings = settingsAt(
    text,
    doubts.map(([at]) => at),
    quoting,
  );
  doubts.forEach(([at, message], index) => {
    if (settings[index]?.zone !== 'comment') reporter.warn('syntax', message, { source, offset: skeleton.locate(at) });
  });
  return result;
}

function settingsAt(text: string, offsets: readonly number[], quoting: Quoting): Setting[] {
  return offsets.length > 0 ? quoting.survey(text, offsets) : [];
}

/** `{V}` counts only inside a quoted string, where it can't be a map. */
function findBraces(text: string, { quoting, doubleBraces }: File): Map<number, Placeholder> {
  const singles = [...text.matchAll(SINGLE_BRACES)];
  const settings = settingsAt(
    text,
    singles.map(({ index }) => index),
    quoting,
  );
  const quoted = singles.filter(([written], index) => {
    const quote = settings[index]?.quote;
    return quote !== undefined && !written.replace(/\\.|''/g, '').includes(quote);
  });
  const toEntry = (match: RegExpExecArray, trim: boolean): [number, Placeholder] => {
    const [written, name = '', fallback] = match;
    const word = [(trim ? fallback?.trim() : fallback) ?? ''];
    const operator = fallback === undefined ? undefined : '-';
    return [match.index, { kind: 'variable', name, operator, orEmpty: fallback !== undefined, word, written }];
  };
  const doubles = doubleBraces ? [...text.matchAll(DOUBLE_BRACES)] : [];
  return new Map([...quoted.map((match) => toEntry(match, false)), ...doubles.map((match) => toEntry(match, true))]);
}
