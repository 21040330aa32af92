// Sorts versions as people write them, which is more than SemVer allows: `3.10`, `v2`, `1.2.3.4`, `3.13.0rc1`.
import { quoted } from '../../model/problems.ts';
import { byCodePoint } from '../../model/text.ts';
import { convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { FloatConstant, type GoValue, WrittenNumber } from '../values.ts';

const STEPS_PER_ITEM = 20;
/** Text before the first digit, the dotted numbers, a prerelease, and build metadata, which doesn't affect the order. */
const VERSION = /^(\D*?)[vV]?(\d+(?:\.\d+)*)([^+]*)(?:\+.*)?$/s;
/** Such as `.json` or `.tar.gz`. */
const FILE_EXTENSION = /(?:\.[a-z]+){1,2}$/i;

type Identifier = bigint | string;

/** A version, or one segment of a path such as `images/3.13-rc/alpine3.20`. */
interface ParsedVersion {
  /** Such as `node-`. It is the whole text where that has no number. */
  readonly prefix: string;
  readonly numbers: readonly bigint[];
  /** `rc.10` and `rc10` both give `['rc', 10n]`. Empty for a release. */
  readonly prerelease: readonly Identifier[];
}

export const sortVersionFunctions: FunctionTable = {
  sortVersions: fixed(['list'], ([given], call) => {
    call.budget.spend(given.length * STEPS_PER_ITEM);
    // In `list 3.9 3.10` the last item is a float, which Go would print as 3.1.
    const items = given.map((item) =>
      item instanceof FloatConstant ? new WrittenNumber(item.value, item.spelling) : item,
    );
    const texts = items.map((item) => convert('string', item, call).trim());
    checkComparable(texts);
    return withoutSharedExtension(texts)
      .map((text, index) => ({ index, segments: text.split('/').map(parse) }))
      .sort((a, b) => compareLists(a.segments, b.segments, compare))
      .map(({ index }) => items[index] as GoValue);
  }),
};

/** Throws unless every item has a number, and the same text before it. */
function checkComparable(texts: readonly string[]): void {
  const prefixes = texts.map((text) => VERSION.exec(text)?.[1]);
  const withoutNumber = texts[prefixes.indexOf(undefined)];
  if (withoutNumber !== undefined) {
    throw new TemplateError(
      `${quoted(withoutNumber)} is not a version such as 3.10 or v1.2.3-rc.1. Take it out of the list, with without or a !pattern.`,
    );
  }
  const other = texts.find((_, index) => prefixes[index] !== prefixes[0]);
  if (other !== undefined) {
    throw new TemplateError(
      `${quoted(texts[0] as string)} and ${quoted(other)} differ before their numbers, so they have no order. Sort each kind by itself.`,
    );
  }
}

/** Otherwise `.json` would count as a prerelease, and `1.0.json` would come before `1.0-rc1.json`. */
function withoutSharedExtension(texts: readonly string[]): readonly string[] {
  const extension = FILE_EXTENSION.exec(texts[0] ?? '')?.[0];
  const isShared = extension && texts.every((text) => text.endsWith(extension));
  return isShared ? texts.map((text) => text.slice(0, -extension.length)) : texts;
}

function parse(text: string): ParsedVersion {
  const [, prefix = text, numbers, suffix = ''] = VERSION.exec(text) ?? [];
  const prerelease = (suffix.match(/\d+|[^\d._-]+/g) ?? []).map((part) => (/^\d/.test(part) ? BigInt(part) : part));
  return { prefix, numbers: numbers?.split('.').map(BigInt) ?? [], prerelease };
}

/** SemVer's precedence, where a missing number counts as 0. Equal versions keep their order. */
function compare(a: ParsedVersion, b: ParsedVersion): number {
  if (a.prefix !== b.prefix) return byCodePoint(a.prefix, b.prefix);
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const order = compareIdentifiers(a.numbers[index] ?? 0n, b.numbers[index] ?? 0n);
    if (order !== 0) return order;
  }
  if (a.prerelease.length === 0 || b.prerelease.length === 0) return b.prerelease.length - a.prerelease.length;
  return compareLists(a.prerelease, b.prerelease, compareIdentifiers);
}

/** Lexicographic order: the first items that differ decide, and otherwise the shorter list comes first. */
function compareLists<Item>(
  a: readonly Item[],
  b: readonly Item[],
  compareItems: (a: Item, b: Item) => number,
): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compareItems(a[index] as Item, b[index] as Item);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Numbers come before words. */
function compareIdentifiers(a: Identifier, b: Identifier): number {
  if (typeof a === 'string') return typeof b === 'string' ? byCodePoint(a, b) : 1;
  return typeof b === 'string' ? -1 : Number(a > b) - Number(a < b);
}
