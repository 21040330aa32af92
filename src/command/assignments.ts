import { yamlFormat } from '../format/yaml/index.ts';
import type { Assignment } from '../load/merge-sources.ts';
import { Source } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import { scalar } from '../model/value.ts';
import { dottedKeys } from '../source/prefixes.ts';

/** Parses `--set a.b=c`. A value that is one YAML number, boolean, null, `[list]` or `{map}` gets that type. */
export function parseAssignment(assignment: string): Assignment {
  const equals = assignment.indexOf('=');
  const path = assignment.slice(0, Math.max(equals, 0));
  const keys = dottedKeys(path);
  if (!keys) {
    throw planError('option', `--set takes KEY=VALUE, such as db.port=5432, but got ${quoted(assignment)}.`);
  }
  const text = assignment.slice(equals + 1);
  const place = { source: new Source(`--set ${path}`), offset: 0 };
  return { keys, value: yamlFormat.parseValue(text, place) ?? scalar('string', text, place) };
}
