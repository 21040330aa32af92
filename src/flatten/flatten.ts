import { compactJson } from '../format/dump/json.ts';
import { checkTextLength } from '../model/limits.ts';
import { matchPattern, suggestPath } from '../model/path.ts';
import { placed, quoted, type Warn } from '../model/problems.ts';
import { forEachChild, isScalar, type List, type Mapping, type Value } from '../model/value.ts';
import type { Options } from '../options/table.ts';
import { outputName, styleSegment } from './names.ts';
import { selectSegments } from './select.ts';

/** One value under one name. */
export interface Entry {
  /** The output name. */
  readonly name: string;
  /** The name before it is guarded, which the env name is made from. */
  readonly joined: string;
  readonly text: string;
  /** The top-level map that it is printed under. */
  readonly heading: string | undefined;
  readonly value: Value;
  readonly parent: Mapping | List;
  readonly key: string;
  /** The dotted path of its parent, with a dot at the end. */
  readonly parentPath: string;
  readonly form: 'scalar' | 'lines' | 'comma' | 'json';
}

export function flatten(plan: Mapping, options: Options, warn?: Warn): Entry[] {
  const { keyStyle, separator, lists } = options;
  const select = options.select === '' ? undefined : new RegExp(options.select);
  const asJson = new Set(options.jsonKeys.flatMap((pattern) => matchesOf(plan, pattern, warn)));
  const entries: Entry[] = [];
  const segments: string[] = [];
  let length = 0;

  const visit = (parent: Mapping | List, prefix: string, parentPath: string, topHeading: string | undefined): void => {
    forEachChild(parent, (value, key) => {
      const isJson = asJson.size > 0 && asJson.has(value);
      let joined = prefix + styleSegment(key, keyStyle);
      let heading = topHeading;
      if (!isJson && (value.kind === 'map' || (value.kind === 'list' && lists === 'index' && value.items.length > 0))) {
        if (parent === plan && value.kind === 'map') heading = outputName(joined, keyStyle);
        segments.push(key);
        visit(value, joined + separator, `${parentPath}${key}.`, heading);
        segments.pop();
        return;
      }
      if (select) {
        const selected = selectSegments([...segments, key], select)?.map((segment) => styleSegment(segment, keyStyle));
        if (!selected) return;
        joined = selected.join(separator);
        heading = selected.length > 1 ? outputName(selected[0] as string, keyStyle) : undefined;
      }
      const form = isJson ? 'json' : formOf(value, lists);
      const text = valueText(value, form);
      length += joined.length + text.length;
      checkTextLength(length, value);
      entries.push({ name: outputName(joined, keyStyle), joined, text, heading, value, parent, key, parentPath, form });
    });
  };
  visit(plan, '', '', undefined);
  if (select && entries.length === 0) {
    warn?.({ code: 'option', message: `select ${quoted(options.select)} matches no key.` });
  }
  return entries;
}

function matchesOf(plan: Mapping, pattern: string, warn: Warn | undefined): Value[] {
  const matches = matchPattern(plan, pattern);
  if (matches.length === 0) {
    warn?.({ code: 'option', message: `json_keys ${quoted(pattern)} matches no key.${suggestPath(plan, pattern)}` });
  }
  return matches;
}

export function formOf(value: Value, lists: Options['lists']): Entry['form'] {
  if (value.kind === 'map') return 'json';
  if (value.kind !== 'list') return 'scalar';
  return lists === 'index' ? 'lines' : lists;
}

export function valueText(value: Value, form: Entry['form']): string {
  if (isScalar(value) && form !== 'json') return value.text;
  try {
    if (value.kind !== 'list' || form === 'json') return compactJson(value);
    return value.items
      .map((item) => (isScalar(item) ? item.text : compactJson(item)))
      .join(form === 'comma' ? ',' : '\n');
  } catch (error) {
    throw placed(error, value);
  }
}
