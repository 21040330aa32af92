// From a schema's tree to the data that Ajv compiles.
import { toPlain } from '../../model/plain.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { toDouble } from './data.ts';
import { floodGate } from './error-limit.ts';

type Subschema = Record<string, unknown>;

/** What is below these is a plan's data, and stays as it is. */
const HOLD_DATA: readonly string[] = ['const', 'enum', 'default', 'examples', 'dependentRequired', '$vocabulary'];
/** The keys below these are names that the author chose, and no keywords. */
const HOLD_NAMES: readonly string[] = [
  'properties',
  'patternProperties',
  'definitions',
  '$defs',
  'dependencies',
  'dependentSchemas',
];

export interface Prepared {
  readonly body: unknown;
  /** The first place of each pattern and `$ref`, by its text, since Ajv's complaints name only that. */
  readonly places: ReadonlyMap<string, Value>;
}

/** `gated` adds the stop for a flood of errors, and `dynamic` says that the draft has `$dynamicRef`. */
export function prepare(schema: Value, { gated, dynamic }: { gated: boolean; dynamic: boolean }): Prepared {
  const subschemas: Subschema[] = [];
  const places = new Map<string, Value>();
  const note = (text: string, place: Value): unknown => places.has(text) || places.set(text, place);

  const member = (keyword: string, value: Value): unknown => {
    if ((keyword === 'pattern' || keyword === '$ref') && value.kind === 'string') note(value.text, value);
    // Draft 7 only advises against a choice that is listed twice, but Ajv refuses it.
    if (keyword === 'enum' && value.kind === 'list') return [...new Set(toPlain(value, toDouble) as unknown[])];
    if (HOLD_DATA.includes(keyword)) return toPlain(value, toDouble);
    if (value.kind !== 'map' || !HOLD_NAMES.includes(keyword)) return convert(value);
    if (keyword === 'patternProperties') for (const [pattern, child] of value.entries) note(pattern, child);
    return Object.fromEntries(Array.from(value.entries, ([name, child]) => [name, convert(child)]));
  };
  // A `$ref` may point below an unknown keyword, so every other map counts as a subschema.
  const convert = (value: Value): unknown => {
    if (value.kind === 'list') return value.items.map(convert);
    if (value.kind !== 'map') return toPlain(value, toDouble);
    const kept = [...value.entries].filter(([keyword]) => !upsetsAjv(keyword, value));
    const subschema = Object.fromEntries(kept.map(([keyword, child]) => [keyword, member(keyword, child)]));
    subschemas.push(subschema);
    return Object.assign(subschema, protoAsPattern(subschema), gated && floodGate(subschema));
  };
  const body = convert(schema);
  if (dynamic) settleDynamicRefs(subschemas, body as Subschema);
  return { body, places };
}

/** Keywords that no draft has, but Ajv acts on. `nullable: true` beside a `type` keeps its meaning from OpenAPI. */
function upsetsAjv(keyword: string, { entries }: Mapping): boolean {
  const value = entries.get(keyword) as Value;
  // The draft has been chosen already, and Ajv knows only one spelling of each.
  if (keyword === '$schema' || keyword === '$async') return true;
  if (keyword !== 'nullable' || value.kind === 'map') return false;
  return !(value.kind === 'boolean' && value.text === 'true' && entries.has('type'));
}

/** A `$dynamicRef` that has no anchors to choose from is a plain `$ref`. Ajv would take it for one to the root. */
function settleDynamicRefs(subschemas: readonly Subschema[], root: Subschema): void {
  const anchors = new Map<unknown, number>();
  for (const { $dynamicAnchor: name } of subschemas) if (name) anchors.set(name, (anchors.get(name) ?? 0) + 1);
  for (const subschema of subschemas) {
    const { $dynamicRef: target } = subschema;
    if (typeof target !== 'string' || '$ref' in subschema) continue;
    const name = target.slice(target.indexOf('#') + 1);
    if (name === root.$dynamicAnchor || (anchors.get(name) ?? 0) > 1) continue;
    subschema.$ref = target;
    delete subschema.$dynamicRef;
  }
}

/** Ajv skips a property of this name, but not a pattern for it. */
function protoAsPattern({ properties, patternProperties }: Subschema): Subschema {
  const own = Object.getOwnPropertyDescriptor(properties ?? {}, '__proto__');
  return own ? { patternProperties: { ...(patternProperties as object), '^__proto__$': own.value } } : {};
}
