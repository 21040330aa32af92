import { lastAtOrBefore } from '../../model/place.ts';

/** Base 36 uses every digit and small letter, and nine such characters hold 46 random bits. */
const RANDOM_RADIX = 36;
const RANDOM_LENGTH = 9;
/** Appended strings are joined in batches of this size, so that millions of them can be garbage-collected early. */
const JOIN_BATCH = 4096;

/** A word that no input can know in advance, such as `zk3f9a01bcz`. Every format reads it as plain text. */
export function randomWord(): string {
  return `z${Math.random().toString(RANDOM_RADIX).slice('0.'.length).slice(0, RANDOM_LENGTH)}z`;
}

/**
 * Builds a text in which marker words stand for substitutions, with a source map from its offsets back to the template.
 * A marker is the random prefix, the index of its substitution and a `z`: `port: zk3f9a01bcz0z`.
 */
export class MarkedSource<Substitution> {
  readonly prefix: string = randomWord();
  readonly #substitutions: Substitution[] = [];
  #text: string = '';
  #unjoined: string[] = [];
  /** Where each appended chunk starts in the text. */
  readonly #starts: number[] = [];
  /**
   * Where each chunk starts in the template. A printed chunk maps as a whole to the action that printed it, which is
   * stored as `~offset`, a negative number.
   */
  readonly #sourceOffsets: number[] = [];
  readonly #untrustedChunks: Set<number> = new Set();
  #length: number = 0;

  get text(): string {
    this.#join();
    return this.#text;
  }

  get length(): number {
    return this.#length;
  }

  get hasMarkers(): boolean {
    return this.#substitutions.length > 0;
  }

  /** Appends text that is written in the template, starting at `offset`. */
  addLiteral(text: string, offset: number): void {
    this.#add(text, offset);
  }

  /** Appends text that the action at `offset` printed. */
  addPasted(text: string, offset: number): void {
    this.#add(text, ~offset);
  }

  /** Appends printed data. Parsers read it strictly: a tag such as `!env` in it reads no variable. */
  addUntrusted(text: string, offset: number): void {
    if (text !== '') this.#untrustedChunks.add(this.#starts.length);
    this.addPasted(text, offset);
  }

  readonly isUntrusted = (offset: number): boolean => this.#untrustedChunks.has(lastAtOrBefore(this.#starts, offset));

  addMarker(substitution: Substitution, offset: number): void {
    this.#add(this.marker(substitution), ~offset);
  }

  /** Registers the substitution and returns its marker, without appending it. */
  marker(substitution: Substitution): string {
    return `${this.prefix}${this.#substitutions.push(substitution) - 1}z`;
  }

  readonly sourceOffsetOf = (offset: number): number => {
    const index = lastAtOrBefore(this.#starts, offset);
    const sourceOffset = this.#sourceOffsets[index] ?? 0;
    return sourceOffset < 0 ? ~sourceOffset : sourceOffset + offset - (this.#starts[index] ?? 0);
  };

  /** Splits a text at its markers into `[text, substitution, text, …, text]`. Any of the texts may be empty. */
  split(text: string): (string | Substitution)[] {
    const parts: (string | Substitution)[] = [];
    let end = 0;
    for (let start = text.indexOf(this.prefix); start >= 0; start = text.indexOf(this.prefix, end)) {
      const digits = start + this.prefix.length;
      parts.push(text.slice(end, start));
      end = text.indexOf('z', digits) + 1;
      parts.push(this.#substitutions[Number(text.slice(digits, end - 1))] as Substitution);
    }
    parts.push(text.slice(end));
    return parts;
  }

  #join(): void {
    this.#text += this.#unjoined.join('');
    this.#unjoined = [];
  }

  #add(text: string, sourceOffset: number): void {
    if (text === '') return;
    if (this.#unjoined.push(text) > JOIN_BATCH) this.#join();
    this.#starts.push(this.#length);
    this.#sourceOffsets.push(sourceOffset);
    this.#length += text.length;
  }
}
