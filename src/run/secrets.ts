import { matchPattern } from '../model/path.ts';
import { childrenOf, isScalar, type Value } from '../model/value.ts';

export const HIDDEN: string = '***';
const INDEXED_PREFIX = 4;

/** The token and the masked values, and the means to keep them out of any text that is shown. */
export class Secrets {
  readonly #patterns: readonly string[];
  readonly #texts: Set<string> = new Set();
  /** The lengths of the texts that start with each prefix, which keeps redaction linear. */
  readonly #lengths: Map<string, Set<number>> = new Map();
  #masks: Set<string> = new Set();
  #values: Set<Value> = new Set();

  constructor(patterns: readonly string[]) {
    this.#patterns = patterns;
  }

  /** What the runner must mask. */
  get masks(): ReadonlySet<string> {
    return this.#masks;
  }

  isMasked(value: Value): boolean {
    return this.#values.has(value);
  }

  /** Notes the masked values of a layer or plan, and returns the patterns that match nothing in it. */
  collect(root: Value): string[] {
    return this.#patterns.filter((pattern) => {
      const matches = matchPattern(root, pattern);
      for (const match of matches) this.#addTree(match);
      return matches.length === 0;
    });
  }

  /**
   * Overridden values stay hidden here, but are no runner's masks: one such as `dev` would cost
   * unrelated job outputs.
   */
  collectFinal(plan: Value): string[] {
    [this.#masks, this.#values] = [new Set(), new Set()];
    return this.collect(plan);
  }

  /** Hides a text and each of its lines, also where they are written as JSON or in a URL. */
  hide(secret: string): void {
    for (const line of new Set([secret, ...secret.split(/[\r\n]/)])) {
      const text = line.trim();
      if (text === '') continue;
      for (const form of [text, JSON.stringify(text).slice(1, -1), encodeURIComponent(text.toWellFormed())]) {
        const prefix = form.slice(0, INDEXED_PREFIX);
        this.#texts.add(form);
        this.#lengths.set(prefix, (this.#lengths.get(prefix) ?? new Set<number>()).add(form.length));
      }
    }
  }

  redact(text: string): string {
    if (this.#texts.size === 0) return text;
    let result = '';
    let hiddenUntil = 0;
    for (let at = 0; at < text.length; at++) {
      const length = this.#longestAt(text, at);
      if (length === 0) continue;
      if (at >= hiddenUntil) result += text.slice(hiddenUntil, at) + HIDDEN;
      hiddenUntil = Math.max(hiddenUntil, at + length);
    }
    return result + text.slice(hiddenUntil);
  }

  #longestAt(text: string, at: number): number {
    let longest = 0;
    for (let size = 1; size <= INDEXED_PREFIX; size++) {
      for (const length of this.#lengths.get(text.slice(at, at + size)) ?? []) {
        if (length > longest && this.#texts.has(text.slice(at, at + length))) longest = length;
      }
    }
    return longest;
  }

  #addTree(value: Value): void {
    this.#values.add(value);
    for (const [, child] of childrenOf(value)) this.#addTree(child);
    if (!isScalar(value) || value.parts || value.text.trim() === '') return;
    this.#masks.add(value.text);
    this.hide(value.text);
  }
}
