export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A file or other input that values come from, with its text as written, before templates are rendered. */
export class Source {
  readonly name: string;
  /** Absent for an origin that has no lines, such as an environment variable. */
  readonly text: string | undefined;
  #lineStarts: number[] | undefined;

  constructor(name: string, text?: string) {
    this.name = name;
    this.text = text;
  }

  /** Lines and columns count from 1. */
  position(offset: number): Position {
    this.#lineStarts ??= findLineStarts(this.text ?? '');
    const index = lastAtOrBefore(this.#lineStarts, offset);
    return { line: index + 1, column: offset - (this.#lineStarts[index] ?? 0) + 1 };
  }

  /** The text of a line, without its line feed. */
  line(number: number): string {
    this.#lineStarts ??= findLineStarts(this.text ?? '');
    const next = this.#lineStarts[number];
    return (this.text ?? '').slice(this.#lineStarts[number - 1], next === undefined ? undefined : next - 1);
  }
}

/** A location in a source. It is kept as an offset, and line and column are computed only for a message. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** `file:line`, or only the source's name if it has no lines. */
export function describePlace({ source, offset }: Place): string {
  return source.text === undefined ? source.name : `${source.name}:${source.position(offset).line}`;
}

/** Binary search: the index of the last number that is at most `target`, or 0 if there is none. */
export function lastAtOrBefore(ascending: readonly number[], target: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if ((ascending[middle] as number) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}
