import { RE2JS } from 're2js';

// Without the `u` flag, JavaScript reads `\A` as the letter A, `\p{L}` as plain text and `[[:alpha:]]` as a class and a `]`.
const MISREAD = /(?<!\\)(?:\\\\)*\\(?:[^bBcdDfknrsStuvwWx\W\d_]|[ux]\{)|\[:\^?[a-z]+:\]/;
const ESCAPE = /\\[dsw]-(?!\])|\\./gis;

export interface Pattern {
  test(text: string): boolean;
  /** Ajv tells patterns apart by this. */
  toString(): string;
}

/**
 * Reads a pattern as JavaScript does with the `u` flag. What that refuses is read by the older, laxer rules, or as Go
 * reads it. Throws where none of them fits.
 */
export function compilePattern(source: string): Pattern {
  const readings = [
    (): Pattern => new RegExp(source, 'u'),
    (): Pattern => new RegExp(source.replace(ESCAPE, strictEscape), 'u'),
    ...(MISREAD.test(source) ? [] : [(): Pattern => new RegExp(source)]),
    (): Pattern => goPattern(source),
  ];
  let failure: unknown;
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

/** The `u` flag allows neither a needless escape, such as `\-` or `\_`, nor `[\w-.]`. */
function strictEscape(written: string): string {
  if (written.endsWith('-') && written.length > 2) return `${written.slice(0, -1)}\\x2d`;
  return /^\\[ -/:-@[-`{-~]$/.test(written) ? `\\x${written.charCodeAt(1).toString(16)}` : written;
}

function goPattern(source: string): Pattern {
  const compiled = RE2JS.compile(source);
  return { test: (text) => compiled.matcher(text).find(), toString: () => `go:${source}` };
}
