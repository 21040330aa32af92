// Finds placeholders such as `${HOME}` and `$(db.host)` in a rendered file. They are evaluated later, when it is known
// whether each stands in quotes, in a comment or elsewhere.
import { basename } from 'node:path';
import type { Format, SyntaxContext } from '../../format/format.ts';
import type { Source } from '../../model/place.ts';
import { withPlace } from '../../model/problems.ts';
import type { Parts } from '../../model/value.ts';
import type { Options } from '../../options/table.ts';
import type { Run } from '../../run/run.ts';
import { isSpringFileName } from '../../source/spring-names.ts';
import {
  offsetIn,
  type PendingPlaceholder,
  type Piece,
  type PlaceholderValue,
  type Printed,
  type Rendered,
  sliceLiteral,
} from '../pieces.ts';
import { MarkedSource } from '../printed/marked-source.ts';
import type { Reporter } from '../reporter.ts';
import { Expansion } from './expand.ts';
import { type Placeholder, type PlaceholderKinds, PlaceholderReader } from './syntax.ts';

/** `{NAME}` or `{NAME:default}` */
const SINGLE_BRACES = /(?<![${])\{([A-Z_][A-Z\d_]*)(?::([^{}\n]*))?\}/g;
/** `{{ NAME }}` or `{{ NAME|default }}` */
const DOUBLE_BRACES = /(?<!\$)\{\{[ \t]*([A-Z_][A-Z\d_]*)[ \t]*(?:\|([^{}\n]*))?\}\}/g;

/** The part of a format that tells where quotes and comments are, and how to read escapes. */
export type Quoting = Pick<Format, 'contextsAt' | 'parseValue' | 'unescape'>;

export interface PlaceholderFile {
  readonly source: Source;
  readonly quoting: Quoting;
  /** Whether `{{ NAME }}` is a placeholder, which it can be only if the file is not rendered as a template. */
  readonly doubleBraces: boolean;
}

export function placeholderKindsOf(interpolate: Options['interpolate']): PlaceholderKinds {
  const bare = interpolate.includes('bare');
  return { env: bare || interpolate.includes('env'), bare, refs: interpolate.includes('refs') };
}

/**
 * Cuts the placeholders out of the file's literal text, as pieces of their own. Template output may be part of one, as
 * in `${URL_{{ .Data.stage }}}`, but a `$` in template output never starts one.
 */
export function findPlaceholders(
  pieces: readonly Rendered[],
  file: PlaceholderFile,
  run: Pick<Run, 'options' | 'variables'>,
  reporter: Reporter,
): Piece[] {
  const { source, quoting } = file;
  const marked = new MarkedSource<Printed>();
  const starts: number[] = [];
  for (const piece of pieces) {
    starts.push(marked.length);
    if (piece.kind === 'printed') marked.addMarker(piece, piece.offset);
    else marked.addLiteral(piece.text, piece.offset);
  }
  const { text } = marked;
  const bracePlaceholders = run.options.interpolate.includes('braces')
    ? findBraces(text, file)
    : new Map<number, Placeholder>();
  const kinds = { ...placeholderKindsOf(run.options.interpolate), spring: isSpringFileName(basename(source.name)) };
  const reader = new PlaceholderReader(text, kinds, marked.prefix);

  const defer = (placeholder: Placeholder, offset: number): PendingPlaceholder => {
    const place = { source, offset };
    const evaluate = ({ quote }: SyntaxContext): PlaceholderValue => {
      const unescaped = (written: string): string => {
        if (!quote) return quoting.unescape?.(written) ?? written;
        const value = /["'\\]/.test(written) ? quoting.parseValue(quote + written + quote, place) : undefined;
        return value?.kind === 'string' ? value.text : written;
      };
      const read = (written: string): Parts =>
        marked.split(written).map((part) => (typeof part === 'string' ? unescaped(part) : part.text));
      const expansion = new Expansion({ variables: run.variables, reporter, place, read });
      const parts = expansion.word([placeholder]);
      return { parts, treatment: expansion.verbatim ? 'verbatim' : undefined };
    };
    return { kind: 'deferred', offset, evaluate };
  };

  const result: Piece[] = [];
  let consumedUntil = 0;
  pieces.forEach((piece, index) => {
    const start = starts[index] as number;
    if (piece.kind !== 'literal') {
      if (start >= consumedUntil) result.push(piece);
      return;
    }
    const copyUntil = (end: number): void => {
      const from = Math.max(consumedUntil, start);
      if (end > from) result.push(sliceLiteral(piece, from - start, end - start));
    };
    for (const { index: offsetInPiece } of piece.text.matchAll(/[${]/g)) {
      const at = start + offsetInPiece;
      if (at < consumedUntil) continue;
      try {
        const placeholder = text[at] === '$' ? reader.readAt(at) : bracePlaceholders.get(at);
        if (!placeholder) continue;
        copyUntil(at);
        result.push(defer(placeholder, offsetIn(piece, offsetInPiece)));
        consumedUntil = at + placeholder.written.length;
      } catch (error) {
        throw withPlace(error, { source, offset: offsetIn(piece, offsetInPiece) });
      }
    }
    copyUntil(start + piece.text.length);
  });

  const warnings = [...reader.warnings].sort(([a], [b]) => a - b);
  const contexts = contextsAt(
    text,
    warnings.map(([at]) => at),
    quoting,
  );
  warnings.forEach(([at, message], index) => {
    if (contexts[index]?.zone !== 'comment')
      reporter.warn('syntax', message, { source, offset: marked.sourceOffsetOf(at) });
  });
  return result;
}

/** Skips the scan of the text if there are no offsets, which is the usual case. */
function contextsAt(text: string, offsets: readonly number[], quoting: Quoting): SyntaxContext[] {
  return offsets.length > 0 ? quoting.contextsAt(text, offsets) : [];
}

/** The placeholders of `interpolate: braces`, by offset. `{V}` counts only in quotes, since elsewhere it is a map. */
function findBraces(text: string, { quoting, doubleBraces }: PlaceholderFile): Map<number, Placeholder> {
  const singles = [...text.matchAll(SINGLE_BRACES)];
  const contexts = contextsAt(
    text,
    singles.map(({ index }) => index),
    quoting,
  );
  const quoted = singles.filter(([written], index) => {
    const quote = contexts[index]?.quote;
    return quote !== undefined && !written.replace(/\\.|''/g, '').includes(quote);
  });
  const toEntry = (match: RegExpExecArray, trim: boolean): [number, Placeholder] => {
    const [written, name = '', fallback] = match;
    const word = [(trim ? fallback?.trim() : fallback) ?? ''];
    const operator = fallback === undefined ? undefined : '-';
    return [match.index, { kind: 'variable', name, operator, emptyIsUnset: fallback !== undefined, word, written }];
  };
  const doubles = doubleBraces ? [...text.matchAll(DOUBLE_BRACES)] : [];
  return new Map([...quoted.map((match) => toEntry(match, false)), ...doubles.map((match) => toEntry(match, true))]);
}
