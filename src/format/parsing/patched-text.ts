/**
 * A copy of a text in which ranges can be overwritten, as to blank out comments for `JSON.parse`. The length never
 * changes, so offsets in the copy are valid in the original. Nothing is copied before the first change.
 */
export class PatchedText {
  readonly #text: string;
  #codeUnits: Buffer | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  fill(start: number, end: number, character: string = ' '): void {
    this.#codeUnits ??= Buffer.from(this.#text, 'utf16le');
    for (let at = start; at < end; at++) this.#codeUnits.writeUInt16LE(character.charCodeAt(0), at * 2);
  }

  toString(): string {
    return this.#codeUnits?.toString('utf16le') ?? this.#text;
  }
}
