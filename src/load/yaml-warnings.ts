// Warnings about text that is valid YAML but probably doesn't mean what its author intended.
import type { Source } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { Reporter } from '../render/reporter.ts';

/**
 * A line that is indented with no-break spaces looks nested, but YAML reads it as a top-level key that starts with
 * them.
 */
export function warnOfFalseIndentation(text: string, source: Source, reporter: Reporter): void {
  const offset = text.indexOf('\n\u00a0') + 1;
  if (offset === 0) return;
  reporter.warn('syntax', 'A no-break space (U+00A0) is no indentation. Use plain spaces.', { source, offset });
}

/** `notes=NOTES.txt` reads a file of unknown format as YAML, which folds several lines of prose into one. */
export function warnOfFolding([value]: readonly Value[], reporter: Reporter): void {
  if (value?.kind !== 'string') return;
  const written = (value.source.text ?? '').slice(value.offset).trimEnd();
  if (!/^[^"'|>{\n][^\n]*\n\s*[^\s#]/.test(written)) return;
  const message =
    'The lines of this text are joined by spaces, as YAML reads them. Put text: after the KEY= to keep them, or yaml: if that is meant.';
  reporter.warn('syntax', message, value);
}
