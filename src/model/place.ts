export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A text as its author wrote it, before any rendering. */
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

  line(number: number): string {
    this.#lineStarts ??= findLineStarts(this.text ?? '');
    const next = this.#lineStarts[number];
    return (this.text ?? '').slice(this.#lineStarts[number - 1], next === undefined ? undefined : next - 1);
  }
}

export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** `file:line`, for lists of origins. */
export function describePlace({ source, offset }: Place): string {
  return source.text === undefined ? source.name : `${source.name}:${source.position(offset).line}`;
}

/** The index of the last of the ascending numbers that is not above the target, or 0. */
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
