import type { Format } from '../../format/format.ts';
import { type Holes, stringOfParts } from '../../format/holes.ts';
import { yamlFormat } from '../../format/yaml/index.ts';
import { losslessScalar } from '../../format/yaml/scalars.ts';
import type { Place } from '../../model/place.ts';
import { type Parts, scalar, type Value } from '../../model/value.ts';
import { type Filling, textOf } from '../pieces.ts';
import type { Skeleton } from './skeleton.ts';

type Run = readonly (string | Filling)[];

/** Puts printed text into the values that a parser has found. */
export class PrintedHoles implements Holes {
  readonly prefix: string;
  readonly #skeleton: Skeleton<Filling>;
  readonly #format: Format;

  constructor(skeleton: Skeleton<Filling>, format: Format) {
    this.prefix = skeleton.prefix;
    this.#skeleton = skeleton;
    this.#format = format;
  }

  fill(text: string): Parts {
    return partsOf(this.#skeleton.split(text));
  }

  /** A key is text, but one that `quote` or `toJson` has quoted loses those quotes. */
  plainKey(text: string, place: Place): Parts {
    const run = this.#plainRun(text);
    const whole = wholeFilling(run);
    const decoded = whole?.treatment === 'encoded' ? this.#typed(whole, place) : undefined;
    return decoded?.kind === 'string' ? [decoded.text] : partsOf(run);
  }

  plainValue(text: string, place: Place): Value {
    const run = this.#plainRun(text);
    const parts = partsOf(run);
    const whole = wholeFilling(run);
    const filled = textOf(parts);
    if (filled === '') return scalar('null', '', place);
    if (filled !== undefined) {
      if (!whole) return losslessScalar(filled, place);
      return this.#typed(whole, place) ?? scalar('string', filled, place);
    }
    const [only, more] = parts.filter((part) => part !== '');
    return stringOfParts(typeof only === 'object' && more === undefined ? [{ ...only, whole: true }] : parts, place);
  }

  plainItems(text: string, place: Place): Value[] {
    const run = this.#plainRun(text);
    if (run.length === 0) return [];
    const allPrinted = run.every((part) =>
      typeof part === 'string' ? part.trim() === '' : part.treatment !== 'verbatim',
    );
    const filled = allPrinted ? textOf(partsOf(run)) : undefined;
    return (
      (filled === undefined ? undefined : this.#format.parseItems(filled, place)) ?? [this.plainValue(text, place)]
    );
  }

  /** What `quote` and `toJson` write is not always JSON or TOML, but it is always YAML. */
  #typed({ parts, treatment }: Filling, place: Place): Value | undefined {
    const text = textOf(parts);
    if (text === undefined || treatment === 'verbatim') return undefined;
    return (
      this.#format.parseValue(text, place) ?? (treatment === 'encoded' ? yamlFormat.parseValue(text, place) : undefined)
    );
  }

  /** An unquoted text without its empty prints, and without the spaces that those leave at its ends. */
  #plainRun(text: string): Run {
    const run = this.#skeleton
      .split(text)
      .filter((part) => (typeof part === 'string' ? part : textOf(part.parts)) !== '');
    const isContent = (part: string | Filling): boolean => typeof part !== 'string' || part.trim() !== '';
    const trimmed = run.slice(Math.max(run.findIndex(isContent), 0), run.findLastIndex(isContent) + 1);
    return trimmed.map((part, index) => {
      if (typeof part !== 'string') return part;
      const opened = index === 0 ? part.trimStart() : part;
      return index === trimmed.length - 1 ? opened.trimEnd() : opened;
    });
  }
}

function partsOf(run: Run): Parts {
  return run.flatMap((part) => (typeof part === 'string' ? part : part.parts));
}

function wholeFilling([first, second]: Run): Filling | undefined {
  return typeof first === 'object' && second === undefined ? first : undefined;
}
