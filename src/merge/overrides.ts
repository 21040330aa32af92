// The input `env_override`: an environment variable replaces the value that would be exported under its name.
import { jsonFormat } from '../format/json-toml/json.ts';
import { losslessScalar } from '../format/yaml/scalars.ts';
import { type Place, Source } from '../model/place.ts';
import { isScalar, type List, list, type Mapping, scalar, type Value } from '../model/value.ts';
import type { Run } from '../run/run.ts';

/** A value of the flattened plan, with its env name and its position in the tree. */
export interface Overridable {
  readonly envName: string;
  readonly value: Value;
  readonly parent: Mapping | List;
  readonly key: string;
  /** How the value is written as text, and so how the variable is parsed. */
  readonly form: 'scalar' | 'lines' | 'comma' | 'json';
}

/** Replaces values by the variables that have their env names. */
export function applyOverrides(
  candidates: readonly Overridable[],
  { options, variables }: Pick<Run, 'options' | 'variables'>,
): void {
  for (const candidate of candidates) {
    const { envName, value, parent, key } = candidate;
    const text = variables.get(envName);
    if (text === undefined || (options.envOverride === 'nulls' && value.kind !== 'null')) continue;
    const replacement = parseVariable(text, candidate, { source: new Source(`the variable ${envName}`), offset: 0 });
    if (parent.kind === 'map') parent.entries.set(key, replacement);
    else parent.items[Number(key)] = replacement;
  }
}

/**
 * The inverse of flattening: `a,b` replaces a list as two items under `lists: comma`, and `80` a string as a string.
 */
function parseVariable(text: string, { form, value }: Overridable, place: Place): Value {
  const typedLike = (original: Value | undefined, item: string): Value =>
    original?.kind === 'string'
      ? scalar('string', item, place)
      : (original && !isScalar(original) && /^[[{]/.test(item) && jsonFormat.parseValue(item, place)) ||
        losslessScalar(item, place);
  if (form === 'json') return jsonFormat.parseValue(text, place) ?? scalar('string', text, place);
  if (value.kind !== 'list') return typedLike(value, text);
  const items = text === '' ? [] : text.split(form === 'comma' ? ',' : '\n');
  return list(
    items.map((item) => typedLike(value.items[0], item)),
    place,
  );
}
