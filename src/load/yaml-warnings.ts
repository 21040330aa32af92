// Text that is valid YAML, but is rarely meant as YAML reads it.
import type { Source } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { Reporter } from '../render/reporter.ts';

/** YAML would read such a line as a key of the top level. */
export function warnOfFalseIndentation(text: string, source: Source, reporter: Reporter): void {
  const offset = text.indexOf('\n\u00a0') + 1;
  if (offset === 0) return;
  reporter.warn('syntax', 'A no-break space (U+00A0) is no indentation. Use plain spaces.', { source, offset });
}

/** A plain text under `KEY=` is read as YAML too, which joins its lines. */
export function warnOfFolding([value]: readonly Value[], reporter: Reporter): void {
  if (value?.kind !== 'string') return;
  const written = (value.source.text ?? '').slice(value.offset).trimEnd();
  if (!/^[^"'|>{\n][^\n]*\n\s*[^\s#]/.test(written)) return;
  const message =
    'The lines of this text are joined by spaces, as YAML reads them. Put yaml: in front if that is meant.';
  reporter.warn('syntax', message, value);
}
