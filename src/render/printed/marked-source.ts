import { lastAtOrBefore } from '../../model/place.ts';

/** Letters that no text can know in advance. Every format takes them as part of a plain word. */
export function randomWord(): string {
  return `z${Math.random().toString(36).slice(2, 11)}z`;
}

/** A text in which each hole is a marker word, and the way from its offsets back to the source. */
export class MarkedSource<Hole> {
  readonly prefix: string = randomWord();
  readonly #substitutions: Hole[] = [];
  #text: string = '';
  #unjoined: string[] = [];
  readonly #starts: number[] = [];
  /** A part that doesn't stand in the source has one origin for all of it, stored as its complement. */
  readonly #origins: number[] = [];
  readonly #structureParts: Set<number> = new Set();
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

  addLiteral(text: string, offset: number): void {
    this.#add(text, offset);
  }

  addPasted(text: string, offset: number): void {
    this.#add(text, ~offset);
  }

  /** Printed text that is pasted for where it stands, and not because the author asked for it. */
  addStructure(text: string, offset: number): void {
    if (text !== '') this.#structureParts.add(this.#starts.length);
    this.addPasted(text, offset);
  }

  readonly isStructure = (offset: number): boolean => this.#structureParts.has(lastAtOrBefore(this.#starts, offset));

  addMarker(hole: Hole, offset: number): void {
    this.#add(this.marker(hole), ~offset);
  }

  /** A marker for a hole that is part of other text. */
  marker(hole: Hole): string {
    return `${this.prefix}${this.#substitutions.push(hole) - 1}z`;
  }

  readonly sourceOffsetOf = (offset: number): number => {
    const index = lastAtOrBefore(this.#starts, offset);
    const origin = this.#origins[index] ?? 0;
    return origin < 0 ? ~origin : origin + offset - (this.#starts[index] ?? 0);
  };

  /** Text and substitutions in turn. The first and last are text, though perhaps empty. */
  split(text: string): (string | Hole)[] {
    const parts: (string | Hole)[] = [];
    let end = 0;
    for (let start = text.indexOf(this.prefix); start >= 0; start = text.indexOf(this.prefix, end)) {
      const digits = start + this.prefix.length;
      parts.push(text.slice(end, start));
      end = text.indexOf('z', digits) + 1;
      parts.push(this.#substitutions[Number(text.slice(digits, end - 1))] as Hole);
    }
    parts.push(text.slice(end));
    return parts;
  }

  #join(): void {
    this.#text += this.#unjoined.join('');
    this.#unjoined = [];
  }

  #add(text: string, origin: number): void {
    if (text === '') return;
    // Joining now and then lets millions of markers be collected early.
    if (this.#unjoined.push(text) > 4096) this.#join();
    this.#starts.push(this.#length);
    this.#origins.push(origin);
    this.#length += text.length;
  }
}
