// The regular expressions of the JSON Schema keywords `pattern` and `patternProperties`.
import { RE2JS } from 're2js';

/**
 * Syntax that JavaScript without the `u` flag accepts but silently misreads: `\A` as the letter A, `\p{L}` as plain
 * text, and `[[:alpha:]]` as a character class followed by `]`.
 */
const MISREAD_WITHOUT_U_FLAG = /(?<!\\)(?:\\\\)*\\(?:[^bBcdDfknrsStuvwWx\W\d_]|[ux]\{)|\[:\^?[a-z]+:\]/;
/** A backslash escape. After `\d`, `\s` or `\w` it includes a hyphen that looks like a range, as in `[\w-.]`. */
const ESCAPE = /\\[dsw]-(?!\])|\\./gis;

export interface Pattern {
  test(text: string): boolean;
  /** Ajv caches compiled patterns under this text, so it must differ between patterns. */
  toString(): string;
}

/**
 * Compiles a schema's regular expression in the first dialect that accepts it, since real schemas are written for many
 * engines: JavaScript with the `u` flag, the same after fixing needless escapes, JavaScript without the flag, and
 * Go's RE2. If none does, it throws the first one's error.
 */
export function compilePattern(source: string): Pattern {
  const dialects = [
    (): Pattern => new RegExp(source, 'u'),
    (): Pattern => new RegExp(source.replace(ESCAPE, toUnicodeModeEscape), 'u'),
    ...(MISREAD_WITHOUT_U_FLAG.test(source) ? [] : [(): Pattern => new RegExp(source)]),
    (): Pattern => goPattern(source),
  ];
  let firstError: unknown;
  for (const compile of dialects) {
    try {
      return compile();
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Rewrites an escape that the `u` flag refuses into one with the same meaning: `\_` to `\x5f`, `\w-` to `\w\x2d`. */
function toUnicodeModeEscape(written: string): string {
  if (written.endsWith('-') && written.length > 2) return `${written.slice(0, -1)}\\x2d`;
  return /^\\[ -/:-@[-`{-~]$/.test(written) ? `\\x${written.charCodeAt(1).toString(16)}` : written;
}

function goPattern(source: string): Pattern {
  const compiled = RE2JS.compile(source);
  return { test: (text) => compiled.matcher(text).find(), toString: () => `go:${source}` };
}
