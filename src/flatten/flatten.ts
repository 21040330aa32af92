import { compactJson } from '../format/dump/json.ts';
import { checkTextLength } from '../model/limits.ts';
import { suggestPath } from '../model/path.ts';
import { matchPattern } from '../model/pattern.ts';
import { quotedKey, type Warn, withPlace } from '../model/problems.ts';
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

/** A map or list on the way to the values, with what it hands down to them. */
interface Level extends Pick<Entry, 'parent' | 'parentPath' | 'heading'> {
  /** The start of their names. */
  readonly prefix: string;
  /** It is, or is in, a value that is written whole, so only a matrix still gets a name. */
  readonly isWritten: boolean;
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

  const add = (level: Level, key: string, value: Value, form: Entry['form'], jobs: List | undefined): void => {
    const { parent, parentPath } = level;
    const selected = select && selectSegments([...segments, key], select)?.map((part) => styleSegment(part, keyStyle));
    if (select && !selected && !jobs) return;
    selectsAny ||= selected !== undefined;
    const joined = selected ? selected.join(separator) : level.prefix + styleSegment(key, keyStyle);
    const heading = selected ? headingOf(selected, keyStyle) : level.heading;
    const text = jobs ? matrixText(jobs) : valueText(value, form);
    length += joined.length + text.length;
    checkTextLength(length, value);
    const entry = { name: outputName(joined, keyStyle), joined, text, heading, value, parent, key, parentPath, form };
    if (jobs) entries.push(...matrixEntries(entry, jobs, keyStyle));
    else entries.push(entry);
  };
  const visit = (level: Level): void => {
    forEachChild(level.parent, (value, key) => {
      const jobs = hasMatrices ? matrices.get(value) : undefined;
      const isJson = jobs !== undefined || (asJson.size > 0 && asJson.has(value));
      const isBranch = value.kind === 'map' || (value.kind === 'list' && lists === 'index' && value.items.length > 0);
      const isWhole = isJson || !isBranch;
      if (jobs || (isWhole && !level.isWritten)) add(level, key, value, isJson ? 'json' : formOf(value, lists), jobs);
      if (isScalar(value) || (isWhole && !hasMatrices)) return;
      const joined = level.prefix + styleSegment(key, keyStyle);
      const isHeading = level.parent === plan && value.kind === 'map' && !isWhole;
      segments.push(key);
      visit({
        parent: value,
        parentPath: `${level.parentPath}${key}.`,
        heading: isHeading ? outputName(joined, keyStyle) : level.heading,
        prefix: joined + separator,
        isWritten: level.isWritten || isWhole,
      });
      segments.pop();
    });
  };
  visit({ parent: plan, parentPath: '', heading: undefined, prefix: '', isWritten: false });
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
    throw withPlace(error, value);
  }
}
