// Sorts versions as people write them, which is more than SemVer allows: `3.10`, `v2`, `1.2.3.4`, `3.13.0rc1`.
import { quoted } from '../../model/problems.ts';
import { byCodePoint } from '../../model/text.ts';
import { convert, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { FloatConstant, type GoValue, WrittenNumber } from '../values.ts';

const STEPS_PER_ITEM = 20;
/** Text before the first digit, the dotted numbers, a prerelease, and build metadata, which has no say in the order. */
const VERSION = /^(\D*?)[vV]?(\d+(?:\.\d+)*)([^+]*)(?:\+.*)?$/s;

type Identifier = bigint | string;

interface ParsedVersion {
  readonly item: GoValue;
  readonly text: string;
  /** Such as `node-` or `images/`. All items must have the same. */
  readonly prefix: string;
  readonly numbers: readonly bigint[];
  /** `rc.10` and `rc10` both give `['rc', 10n]`. Empty for a release. */
  readonly prerelease: readonly Identifier[];
}

export const sortVersionFunctions: FunctionTable = {
  sortVersions: fixed(['list'], ([items], call) => {
    call.budget.spend(items.length * STEPS_PER_ITEM);
    const versions = items.map((given) => {
      // In `list 3.9 3.10` the last item is a float, which Go would print as 3.1.
      const item = given instanceof FloatConstant ? new WrittenNumber(given.value, given.spelling) : given;
      return parse(item, convert('string', item, call));
    });
    const [first] = versions;
    const other = versions.find(({ prefix }) => prefix !== first?.prefix);
    if (first && other) {
      throw new TemplateError(
        `${quoted(first.text)} and ${quoted(other.text)} differ before their numbers, so they have no order. Sort each kind by itself.`,
      );
    }
    return versions.sort(compare).map(({ item }) => item);
  }),
};

function parse(item: GoValue, text: string): ParsedVersion {
  const [, prefix = '', numbers, suffix = ''] = VERSION.exec(text.trim()) ?? [];
  if (numbers === undefined) {
    throw new TemplateError(
      `${quoted(text)} is not a version such as 3.10 or v1.2.3-rc.1. Take it out of the list, with without or a !pattern.`,
    );
  }
  const prerelease = (suffix.match(/\d+|[^\d._-]+/g) ?? []).map((part) => (/^\d/.test(part) ? BigInt(part) : part));
  return { item, text, prefix, numbers: numbers.split('.').map(BigInt), prerelease };
}

/** SemVer's precedence, where a missing number counts as 0. Equal versions keep their order. */
function compare(a: ParsedVersion, b: ParsedVersion): number {
  for (let index = 0; index < Math.max(a.numbers.length, b.numbers.length); index++) {
    const order = compareIdentifiers(a.numbers[index] ?? 0n, b.numbers[index] ?? 0n);
    if (order !== 0) return order;
  }
  if (a.prerelease.length === 0 || b.prerelease.length === 0) return b.prerelease.length - a.prerelease.length;
  for (const [index, identifier] of a.prerelease.slice(0, b.prerelease.length).entries()) {
    const order = compareIdentifiers(identifier, b.prerelease[index] as Identifier);
    if (order !== 0) return order;
  }
  return a.prerelease.length - b.prerelease.length;
}

/** Numbers come before words. */
function compareIdentifiers(a: Identifier, b: Identifier): number {
  if (typeof a === 'string') return typeof b === 'string' ? byCodePoint(a, b) : 1;
  return typeof b === 'string' ? -1 : Number(a > b) - Number(a < b);
}
