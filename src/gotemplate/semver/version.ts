import { quoted } from '../../model/problems.ts';
import { type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { describeType, GoObject, type GoValue } from '../values.ts';

const VERSION = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-([\w.-]+))?(?:\+([\w.-]+))?$/;
const VERSION_STEPS = 20;
const MAX_VERSION_LENGTH = 256;

type Numbers = readonly [major: bigint, minor: bigint, patch: bigint];

/** A semantic version, as Masterminds' `semver` has it. */
export class Version extends GoObject {
  readonly typeName: string = '*semver.Version';
  readonly numbers: Numbers;
  readonly prerelease: string;
  readonly metadata: string;
  readonly #original: string | undefined;

  constructor(numbers: Numbers, prerelease: string, metadata: string, original?: string) {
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

  /** -1, 0 or 1. A prerelease comes before its release, and metadata doesn't count. */
  compare(other: Version): number {
    for (const [index, number] of this.numbers.entries()) {
      if (number !== other.numbers[index]) return order(number, other.numbers[index] as bigint);
    }
    if (!this.prerelease || !other.prerelease) return Number(!this.prerelease) - Number(!other.prerelease);
    return comparePrereleases(this.prerelease.split('.'), other.prerelease.split('.'));
  }

  members(): FunctionTable {
    const { numbers, prerelease, metadata } = this;
    const [major, minor, patch] = numbers;
    const against = (result: (order: number) => GoValue): TemplateFunction =>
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
      IncMajor: fixed([], () => this.#changed([major + 1n, 0n, 0n])),
      IncMinor: fixed([], () => this.#changed([major, minor + 1n, 0n])),
      IncPatch: fixed([], () => this.#changed([major, minor, prerelease ? patch : patch + 1n])),
      SetPrerelease: fixed(['string'], ([text]) => this.#changed(numbers, checked(text, isPrerelease), metadata)),
      SetMetadata: fixed(['string'], ([text]) => this.#changed(numbers, prerelease, checked(text, isMetadata))),
      Compare: against((found) => BigInt(found)),
      Equal: against((found) => found === 0),
      LessThan: against((found) => found < 0),
      GreaterThan: against((found) => found > 0),
    });
  }

  /** `Original` keeps the `v`, if there was one. */
  #changed(numbers: Numbers, prerelease: string = '', metadata: string = ''): Version {
    const version = new Version(numbers, prerelease, metadata);
    return this.#original?.startsWith('v') ? new Version(numbers, prerelease, metadata, `v${version.text()}`) : version;
  }
}

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

/** Digits that fit in 64 bits. */
function asNumber(text: string): bigint | undefined {
  const value = /^0*\d{1,20}$/.test(text) ? BigInt(text.slice(-20)) : undefined;
  return value !== undefined && value < 2n ** 64n ? value : undefined;
}

/** Part by part: numbers by value and before words, and fewer parts first. */
function comparePrereleases(left: readonly string[], right: readonly string[]): number {
  for (const [index, a] of left.entries()) {
    const b = right[index];
    if (b === undefined) break;
    if (a === b) continue;
    const [x, y] = [asNumber(a), asNumber(b)];
    if (x === undefined) return y === undefined ? order(a, b) : 1;
    return y === undefined ? -1 : order(x, y);
  }
  return order(left.length, right.length);
}

const isMetadata = (text: string): boolean =>
  text.length <= MAX_VERSION_LENGTH && !/[^A-Za-z\d.-]|^\.|\.\.|\.$/.test(text);
const isPrerelease = (text: string): boolean => isMetadata(text) && !/(?:^|\.)0\d+(?:\.|$)/.test(text);

function checked(text: string, isValid: (text: string) => boolean): string {
  if (isValid(text)) return text;
  throw new TemplateError(`${quoted(text)} can't be part of a version. Use letters, digits and -, with dots between.`);
}

/** The minor and patch numbers may be left out, and a `v` may come first. */
export function parseVersion(text: string): Version | undefined {
  if (text.length > MAX_VERSION_LENGTH) return undefined;
  const [, major = '', minor = '0', patch = '0', prerelease = '', metadata = ''] = VERSION.exec(text) ?? [];
  const numbers = [major, minor, patch].map(asNumber);
  if (numbers.includes(undefined) || !isPrerelease(prerelease) || !isMetadata(metadata)) return undefined;
  return new Version(numbers as unknown as Numbers, prerelease, metadata, text);
}
