import { compactJson } from '../format/dump/json.ts';
import { planError, quoted, quotedKey } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { describeKind, isScalar, type Mapping, type Value } from '../model/value.ts';
import { folded } from './compare.ts';

const COVERS = ['all', 'pairs', 'each'] as const;
const MAX_AXES = 1000;

export type Cover = (typeof COVERS)[number];

export interface Axis {
  readonly name: string;
  readonly values: readonly Value[];
}

/** A matrix as the plan has it, with its shape checked. */
export interface Definition {
  readonly axes: readonly Axis[];
  readonly include: readonly Mapping[];
  readonly exclude: readonly Mapping[];
  readonly cover: Cover;
}

export function readDefinition(matrix: Value): Definition {
  // A template's loop over nothing leaves null.
  if (matrix.kind === 'list' || matrix.kind === 'null') {
    return { axes: [], include: itemsOf(matrix, 'a list of jobs'), exclude: [], cover: 'all' };
  }
  if (matrix.kind !== 'map') {
    const shapes = 'a mapping of axes, such as {os: [linux, macos]}, or a list of jobs';
    throw planError('value', `A matrix must be ${shapes}, but this is ${describeKind(matrix)}.`, matrix);
  }
  checkKeysDiffer(matrix);
  const { entries } = matrix;
  // A list under cover is an axis like any other, as it is in a workflow.
  const isSetting = (key: string, value: Value): boolean =>
    key === 'include' || key === 'exclude' || (key === 'cover' && value.kind !== 'list');
  const cover = readCover(entries.get('cover'));
  const axes = [...entries]
    .filter((entry) => !isSetting(...entry))
    .map(([name, value]) => readAxis(name, value, cover));
  if (axes.length > MAX_AXES) {
    throw planError('limit', `The matrix has ${axes.length} axes, over the limit of 1,000.`, matrix);
  }
  return {
    axes,
    include: itemsOf(entries.get('include'), 'include'),
    exclude: itemsOf(entries.get('exclude'), 'exclude'),
    cover,
  };
}

function readCover(value: Value | undefined): Cover {
  if (!value || value.kind === 'null' || value.kind === 'list') return 'all';
  const text = isScalar(value) ? value.text.trim() : undefined;
  const cover = COVERS.find((choice) => choice === (text === '' ? 'all' : text?.toLowerCase()));
  if (cover) return cover;
  const given = text === undefined ? describeKind(value) : quoted(text);
  const hint = didYouMean(text ?? '', COVERS);
  throw planError('value', `cover is ${given}, but must be one of ${COVERS.join(', ')}.${hint}`, value);
}

function readAxis(name: string, value: Value, cover: Cover): Axis {
  if (value.kind !== 'list') {
    const advice =
      value.kind === 'null'
        ? ' Write [] for no jobs, or !delete to drop the axis.'
        : didYouMean(name, ['cover']) || ' Put it in [ ], or under include to add it to every job.';
    const message = `The axis ${quotedKey(name)} must be a list, but is ${describeKind(value)}.`;
    throw planError('value', message + advice, value);
  }
  if (cover === 'all') return { name, values: value.items };
  // A value that is listed twice needs covering only once.
  return { name, values: [...new Map(value.items.map((item) => [compactJson(item), item])).values()] };
}

function itemsOf(value: Value | undefined, what: string): Mapping[] {
  if (!value || value.kind === 'null') return [];
  if (value.kind !== 'list') {
    const message = `${what} must be a list, such as [{os: linux}], but is ${describeKind(value)}.`;
    throw planError('value', message, value);
  }
  return value.items.map((item) => {
    if (item.kind !== 'map' || item.entries.size === 0) {
      const given = item.kind === 'map' ? 'empty' : describeKind(item);
      throw planError('value', `An item of ${what} must be a mapping, such as {os: linux}, but is ${given}.`, item);
    }
    checkKeysDiffer(item);
    return item;
  });
}

function checkKeysDiffer({ entries }: Mapping): void {
  const seen = new Map<string, string>();
  for (const [key, value] of entries) {
    if (key === '') throw planError('name', 'GitHub refuses an empty key in a matrix. Give it a name.', value);
    const first = seen.get(folded(key));
    if (first !== undefined) {
      const message = `${quotedKey(first)} and ${quotedKey(key)} are one key to GitHub, which ignores case in a matrix.`;
      throw planError('name', `${message} Rename one.`, value);
    }
    seen.set(folded(key), key);
  }
}
