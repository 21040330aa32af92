import { quoted } from '../../model/problems.ts';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { describeType, GoObject, type GoValue } from '../values.ts';

const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\w.-]+))?(?:\+([\w.-]+))?$/;
/** The steps that each method call on a version costs. */
const VERSION_STEPS = 20;
const MAX_VERSION_LENGTH = 256;

const MAX_UINT64 = 2n ** 64n - 1n;
const UINT64_DIGITS = 20;
const UINT64_PATTERN = new RegExp(`^0*\\d{1,${UINT64_DIGITS}}$`);

type VersionNumbers = readonly [major: bigint, minor: bigint, patch: bigint];

/** A semantic version with the methods of Masterminds/semver, the Go library behind Sprig's `semver`. */
export class Version extends GoObject {
  readonly typeName: string = '*semver.Version';
  readonly numbers: VersionNumbers;
  readonly prerelease: string;
  readonly metadata: string;
  readonly #original: string | undefined;

  constructor(numbers: VersionNumbers, prerelease: string, metadata: string, original?: string) {
    super();
    this.numbers = numbers;
    this.prerelease = prerelease;
    this.metadata = metadata;
    this.#original = original;
  }

  text(): string {
    return this.numbers.join('.') + (this.prerelease && `-${this.prerelease}`) + (this.metadata && `+${this.metadata}`);
  }

  encoded(): GoValue {
    return this.text();
  }

  /** Returns -1, 0 or 1 by SemVer precedence: a prerelease sorts before its release, and build metadata is ignored. */
  compare(other: Version): number {
    for (const [index, number] of this.numbers.entries()) {
      if (number !== other.numbers[index]) return threeWayCompare(number, other.numbers[index] as bigint);
    }
    if (!this.prerelease || !other.prerelease) return Number(!this.prerelease) - Number(!other.prerelease);
    return comparePrereleases(this.prerelease.split('.'), other.prerelease.split('.'));
  }

  members(): FunctionTable {
    const { numbers, prerelease, metadata } = this;
    const [major, minor, patch] = numbers;
    const comparisonMethod = (result: (comparison: number) => GoValue): TemplateFunction =>
      fixed(['any'], ([other]) => {
        if (!(other instanceof Version)) {
          throw new TemplateError(`expected a version, but got ${describeType(other)}. Make one with semver.`);
        }
        return result(this.compare(other));
      });
    return withStepCost(VERSION_STEPS, {
      Major: fixed([], () => major),
      Minor: fixed([], () => minor),
      Patch: fixed([], () => patch),
      Prerelease: fixed([], () => prerelease),
      Metadata: fixed([], () => metadata),
      Original: fixed([], () => this.#original ?? this.text()),
      String: fixed([], () => this.text()),
      IncMajor: fixed([], () => this.#withParts([major + 1n, 0n, 0n])),
      IncMinor: fixed([], () => this.#withParts([major, minor + 1n, 0n])),
      IncPatch: fixed([], () => this.#withParts([major, minor, prerelease ? patch : patch + 1n])),
      SetPrerelease: fixed(['string'], ([text]) => this.#withParts(numbers, validated(text, isPrerelease), metadata)),
      SetMetadata: fixed(['string'], ([text]) => this.#withParts(numbers, prerelease, validated(text, isMetadata))),
      Compare: comparisonMethod((comparison) => BigInt(comparison)),
      Equal: comparisonMethod((comparison) => comparison === 0),
      LessThan: comparisonMethod((comparison) => comparison < 0),
      GreaterThan: comparisonMethod((comparison) => comparison > 0),
    });
  }

  /** A new version with these parts, whose `Original` starts with `v` if this one's does. */
  #withParts(numbers: VersionNumbers, prerelease: string = '', metadata: string = ''): Version {
    const version = new Version(numbers, prerelease, metadata);
    return this.#original?.startsWith('v') ? new Version(numbers, prerelease, metadata, `v${version.text()}`) : version;
  }
}

const threeWayCompare = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

/** Parses decimal digits as a uint64. Returns undefined for other text and on overflow. */
function parseUint64(text: string): bigint | undefined {
  const value = UINT64_PATTERN.test(text) ? BigInt(text.slice(-UINT64_DIGITS)) : undefined;
  return value !== undefined && value <= MAX_UINT64 ? value : undefined;
}

/**
 * Compares prerelease identifiers in turn, as SemVer specifies: numbers compare by value and sort before other
 * identifiers, and a list sorts before a longer one that starts with it.
 */
function comparePrereleases(left: readonly string[], right: readonly string[]): number {
  for (const [index, a] of left.entries()) {
    const b = right[index];
    if (b === undefined) break;
    if (a === b) continue;
    const [x, y] = [parseUint64(a), parseUint64(b)];
    if (x === undefined) return y === undefined ? threeWayCompare(a, b) : 1;
    return y === undefined ? -1 : threeWayCompare(x, y);
  }
  return threeWayCompare(left.length, right.length);
}

/** Dot-separated identifiers of letters, digits and hyphens, none of them empty. The empty string is valid. */
const isMetadata = (text: string): boolean =>
  text.length <= MAX_VERSION_LENGTH && !/[^A-Za-z\d.-]|^\.|\.\.|\.$/.test(text);
/** Like build metadata, except that a numeric identifier can't have a leading zero. */
const isPrerelease = (text: string): boolean => isMetadata(text) && !/(?:^|\.)0\d+(?:\.|$)/.test(text);

function validated(text: string, isValid: (text: string) => boolean): string {
  if (isValid(text)) return text;
  throw new TemplateError(`${quoted(text)} can't be part of a version. Use letters, digits and -, with dots between.`);
}

/** Parses leniently: a leading `v` is allowed, and `1.2` means 1.2.0. Returns undefined for an invalid version. */
export function parseVersion(text: string): Version | undefined {
  if (text.length > MAX_VERSION_LENGTH) return undefined;
  const [, major = '', minor = '0', patch = '0', prerelease = '', metadata = ''] = VERSION.exec(text) ?? [];
  const numbers = [major, minor, patch].map(parseUint64);
  if (numbers.includes(undefined) || !isPrerelease(prerelease) || !isMetadata(metadata)) return undefined;
  return new Version(numbers as unknown as VersionNumbers, prerelease, metadata, text);
}
