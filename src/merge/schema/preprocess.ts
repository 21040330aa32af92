// Converts a parsed schema into the plain data that Ajv compiles, and works around Ajv's departures from the standard.
import { toPlain } from '../../model/plain.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { errorLimitFor } from './error-limit.ts';
import { toDouble } from './plan-data.ts';

type Subschema = Record<string, unknown>;

/** The values of these keywords are literal data, not subschemas, so they are copied unchanged. */
const DATA_KEYWORDS: readonly string[] = ['const', 'enum', 'default', 'examples', 'dependentRequired', '$vocabulary'];
/** These keywords map names to subschemas. In `properties: {pattern: …}`, `pattern` is a name and not a keyword. */
const NAME_MAP_KEYWORDS: readonly string[] = [
  'properties',
  'patternProperties',
  'definitions',
  '$defs',
  'dependencies',
  'dependentSchemas',
];

export interface PreprocessedSchema {
  readonly body: unknown;
  /** Where each regular expression and `$ref` target is first written. Ajv's errors give their text but no position. */
  readonly places: ReadonlyMap<string, Value>;
}

interface PreprocessOptions {
  /** Add the keyword that aborts a validation with too many errors. */
  readonly limitsErrors: boolean;
  /** The schema's draft has `$dynamicRef`. */
  readonly hasDynamicRefs: boolean;
}

export function preprocessSchema(
  schema: Value,
  { limitsErrors, hasDynamicRefs }: PreprocessOptions,
): PreprocessedSchema {
  const subschemas: Subschema[] = [];
  const places = new Map<string, Value>();
  const recordPlace = (text: string, place: Value): unknown => places.has(text) || places.set(text, place);

  const convertKeyword = (keyword: string, value: Value): unknown => {
    if ((keyword === 'pattern' || keyword === '$ref') && value.kind === 'string') recordPlace(value.text, value);
    // Draft 7 only advises against duplicates, as in `enum: [a, a]`, but Ajv refuses the schema.
    if (keyword === 'enum' && value.kind === 'list') return [...new Set(toPlain(value, toDouble) as unknown[])];
    if (DATA_KEYWORDS.includes(keyword)) return toPlain(value, toDouble);
    if (value.kind !== 'map' || !NAME_MAP_KEYWORDS.includes(keyword)) return convert(value);
    if (keyword === 'patternProperties') for (const [pattern, child] of value.entries) recordPlace(pattern, child);
    return Object.fromEntries(Array.from(value.entries, ([name, child]) => [name, convert(child)]));
  };
  // A `$ref` may point below an unknown keyword, so every other map counts as a subschema.
  const convert = (value: Value): unknown => {
    if (value.kind === 'list') return value.items.map(convert);
    if (value.kind !== 'map') return toPlain(value, toDouble);
    const kept = [...value.entries].filter(([keyword]) => !mustHideFromAjv(keyword, value));
    const subschema = Object.fromEntries(kept.map(([keyword, child]) => [keyword, convertKeyword(keyword, child)]));
    subschemas.push(subschema);
    return Object.assign(subschema, protoAsPatternProperty(subschema), limitsErrors && errorLimitFor(subschema));
  };
  const body = convert(schema);
  if (hasDynamicRefs) resolveStaticDynamicRefs(subschemas, body as Subschema);
  return { body, places };
}

/**
 * Whether a keyword must be removed before Ajv sees it. The standard says to ignore `$async` and `nullable`, but Ajv
 * acts on them. `nullable: true` beside a `type` stays, and allows null as it does in OpenAPI.
 */
function mustHideFromAjv(keyword: string, { entries }: Mapping): boolean {
  const value = entries.get(keyword) as Value;
  // `$schema` has chosen the Ajv class already, and Ajv refuses variants of its URL, such as https for http.
  if (keyword === '$schema' || keyword === '$async') return true;
  if (keyword !== 'nullable' || value.kind === 'map') return false;
  return !(value.kind === 'boolean' && value.text === 'true' && entries.has('type'));
}

/**
 * Rewrites each `$dynamicRef` that has only one possible target into a `$ref`, which the standard says is equivalent.
 * Ajv would resolve it to the root schema instead.
 */
function resolveStaticDynamicRefs(subschemas: readonly Subschema[], root: Subschema): void {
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

/** Ajv ignores `properties: {__proto__: …}`, so this restates that subschema under `patternProperties`. */
function protoAsPatternProperty({ properties, patternProperties }: Subschema): Subschema {
  const own = Object.getOwnPropertyDescriptor(properties ?? {}, '__proto__');
  return own ? { patternProperties: { ...(patternProperties as object), '^__proto__$': own.value } } : {};
}
