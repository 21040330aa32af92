import { jsonFormat } from '../format/json-toml/json.ts';
import { losslessScalar } from '../format/yaml/scalars.ts';
import { type Place, Source } from '../model/place.ts';
import { isScalar, type List, list, type Mapping, scalar, type Value } from '../model/value.ts';
import type { Run } from '../run/run.ts';

/** A value that is written under one env name. */
export interface Overridable {
  readonly envName: string;
  readonly value: Value;
  readonly parent: Mapping | List;
  readonly key: string;
  /** How the value's text is made. */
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
    const replacement = readBack(text, candidate, { source: new Source(`the variable ${envName}`), offset: 0 });
    if (parent.kind === 'map') parent.entries.set(key, replacement);
    else parent.items[Number(key)] = replacement;
  }
}

/** Reads a variable as the key would be written, so that a list stays a list and a string a string. */
function readBack(text: string, { form, value }: Overridable, place: Place): Value {
  const like = (model: Value | undefined, item: string): Value =>
    model?.kind === 'string'
      ? scalar('string', item, place)
      : (model && !isScalar(model) && /^[[{]/.test(item) && jsonFormat.parseValue(item, place)) ||
        losslessScalar(item, place);
  if (form === 'json') return jsonFormat.parseValue(text, place) ?? scalar('string', text, place);
  if (value.kind !== 'list') return like(value, text);
  const items = text === '' ? [] : text.split(form === 'comma' ? ',' : '\n');
  return list(
    items.map((item) => like(value.items[0], item)),
    place,
  );
}
