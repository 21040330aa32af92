import { yamlFormat } from '../format/yaml/index.ts';
import { Source } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import { type Mapping, mapping, scalar, type Value } from '../model/value.ts';

/** The layer for `--set a.b=c`. The value is typed like a whole printed value, and `\.` is a dot inside a key. */
export function assignmentLayer(assignment: string): Mapping {
  const equals = assignment.indexOf('=');
  const path = assignment.slice(0, Math.max(equals, 0));
  const keys = path.split(/(?<!\\)\./).map((key) => key.replaceAll('\\.', '.'));
  if (keys.includes('')) {
    throw planError('option', `--set takes KEY=VALUE, such as db.port=5432, but got ${quoted(assignment)}.`);
  }
  const text = assignment.slice(equals + 1);
  const place = { source: new Source(`--set ${path}`), offset: 0 };
  const value = yamlFormat.parseValue(text, place) ?? scalar('string', text, place);
  return keys.reduceRight((inner: Value, key) => mapping(place, new Map([[key, inner]])), value) as Mapping;
}
