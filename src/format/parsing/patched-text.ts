/** A text with some characters replaced, for a parser that is stricter than we are. Every offset stays true. */
export class PatchedText {
  readonly #text: string;
  #units: Buffer | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  fill(start: number, end: number, character: string = ' '): void {
    this.#units ??= Buffer.from(this.#text, 'utf16le');
    for (let at = start; at < end; at++) this.#units.writeUInt16LE(character.charCodeAt(0), at * 2);
  }

  toString(): string {
    return this.#units?.toString('utf16le') ?? this.#text;
  }
}
