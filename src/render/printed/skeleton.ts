import { lastAtOrBefore } from '../../model/place.ts';

/** Letters that no text can know in advance. Every format takes them as part of a plain word. */
export function randomWord(): string {
  return `z${Math.random().toString(36).slice(2, 11)}z`;
}

/** A text in which each hole is a marker word, and the way from its offsets back to the source. */
export class Skeleton<Hole> {
  readonly prefix: string = randomWord();
  readonly #holes: Hole[] = [];
  readonly #parts: string[] = [];
  readonly #starts: number[] = [];
  /** A part that doesn't stand in the source has one origin for all of it, stored as its complement. */
  readonly #origins: number[] = [];
  readonly #structureParts: Set<number> = new Set();
  #length: number = 0;

  get text(): string {
    return this.#parts.join('');
  }

  get length(): number {
    return this.#length;
  }

  get hasHoles(): boolean {
    return this.#holes.length > 0;
  }

  addLiteral(text: string, offset: number): void {
    this.#add(text, offset);
  }

  addPasted(text: string, offset: number): void {
    this.#add(text, ~offset);
  }

  /** Printed text that is pasted for where it stands, and not because the author asked for it. */
  addStructure(text: string, offset: number): void {
    if (text !== '') this.#structureParts.add(this.#parts.length);
    this.addPasted(text, offset);
  }

  readonly isStructure = (offset: number): boolean => this.#structureParts.has(lastAtOrBefore(this.#starts, offset));

  addHole(hole: Hole, offset: number): void {
    this.#add(`${this.prefix}${this.#holes.push(hole) - 1}z`, ~offset);
  }

  readonly locate = (offset: number): number => {
    const index = lastAtOrBefore(this.#starts, offset);
    const origin = this.#origins[index] ?? 0;
    return origin < 0 ? ~origin : origin + offset - (this.#starts[index] ?? 0);
  };

  /** Text and holes in turn. The first and last are text, though perhaps empty. */
  split(text: string): (string | Hole)[] {
    return text.split(this.prefix).flatMap((part, index) => {
      const end = part.indexOf('z');
      return index === 0 ? part : [this.#holes[Number(part.slice(0, end))] as Hole, part.slice(end + 1)];
    });
  }

  #add(text: string, origin: number): void {
    if (text === '') return;
    this.#parts.push(text);
    this.#starts.push(this.#length);
    this.#origins.push(origin);
    this.#length += text.length;
  }
}
