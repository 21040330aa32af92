import { compactJson } from '../format/dump/json.ts';
import { checkTextLength } from '../model/limits.ts';
import { matchPattern, suggestPath } from '../model/path.ts';
import { placed, quotedKey, type Warn } from '../model/problems.ts';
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
  /** On both entries of a matrix: the one in JSON, and its count. */
  readonly jobs?: List;
}

/** `matrices` has the jobs of the values that are written as a matrix. */
export function flatten(plan: Mapping, options: Options, warn?: Warn, matrices?: ReadonlyMap<Value, List>): Entry[] {
  const { keyStyle, separator, lists } = options;
  const select = options.select === '' ? undefined : new RegExp(options.select);
  const asJson = new Set(options.jsonKeys.flatMap((pattern) => matchesOf(plan, pattern, warn)));
  const hasMatrices = matrices !== undefined && matrices.size > 0;
  const entries: Entry[] = [];
  const segments: string[] = [];
  let length = 0;
  let selectsAny = false;

  const add = (entry: Entry): void => {
    length += entry.joined.length + entry.text.length;
    checkTextLength(length, entry.value);
    entries.push(entry);
  };
  // Below a value that is written whole, only a matrix still gets a name.
  const visit = (
    parent: Mapping | List,
    prefix: string,
    parentPath: string,
    topHeading: string | undefined,
    isWritten: boolean,
  ): void => {
    forEachChild(parent, (value, key) => {
      const jobs = hasMatrices ? matrices.get(value) : undefined;
      const isJson = jobs !== undefined || (asJson.size > 0 && asJson.has(value));
      const isBranch = value.kind === 'map' || (value.kind === 'list' && lists === 'index' && value.items.length > 0);
      const isWhole = isJson || !isBranch;
      const fullName = prefix + styleSegment(key, keyStyle);
      if (jobs || (isWhole && !isWritten)) {
        const selected =
          select && selectSegments([...segments, key], select)?.map((part) => styleSegment(part, keyStyle));
        selectsAny ||= selected !== undefined;
        if (selected || !select || jobs) {
          const joined = selected ? selected.join(separator) : fullName;
          const heading = selected ? headingOf(selected, keyStyle) : topHeading;
          const form = isJson ? 'json' : formOf(value, lists);
          const text = jobs ? matrixText(jobs) : valueText(value, form);
          const entry: Entry = {
            name: outputName(joined, keyStyle),
            joined,
            text,
            heading,
            value,
            parent,
            key,
            parentPath,
            form,
          };
          if (jobs) matrixEntries(entry, jobs, keyStyle).forEach(add);
          else add(entry);
        }
      }
      if (isScalar(value) || (isWhole && !hasMatrices)) return;
      const heading = parent === plan && !isWhole && value.kind === 'map' ? outputName(fullName, keyStyle) : topHeading;
      segments.push(key);
      visit(value, fullName + separator, `${parentPath}${key}.`, heading, isWritten || isWhole);
      segments.pop();
    });
  };
  visit(plan, '', '', undefined, false);
  if (select && !selectsAny) warn?.({ code: 'option', message: `select ${quotedKey(options.select)} matches no key.` });
  return entries;
}

function headingOf(segments: readonly string[], style: Options['keyStyle']): string | undefined {
  return segments.length > 1 ? outputName(segments[0] as string, style) : undefined;
}

/** What `strategy.matrix` takes. With no axis, GitHub makes one job of each include. */
export function matrixText(jobs: List): string {
  return `{"include":${valueText(jobs, 'json')}}`;
}

function matrixEntries(entry: Entry, jobs: List, style: Options['keyStyle']): Entry[] {
  const suffix = styleSegment('_count', style);
  const joined = entry.joined + suffix;
  const text = String(jobs.items.length);
  return [
    { ...entry, jobs },
    { ...entry, jobs, name: outputName(joined, style), joined, text, form: 'scalar' },
  ];
}

function matchesOf(plan: Mapping, pattern: string, warn: Warn | undefined): Value[] {
  const matches = matchPattern(plan, pattern);
  if (matches.length === 0) {
    warn?.({ code: 'option', message: `json_keys ${quotedKey(pattern)} matches no key.${suggestPath(plan, pattern)}` });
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
