import { addToGroup } from '../model/groups.ts';
import { unicodeEscape } from '../model/text.ts';

/** What is shown in place of a secret. */
export const HIDDEN: string = '***';
const INDEXED_PREFIX_LENGTH = 4;
/** A text that shares this many characters in a row with a secret (an n-gram) counts as leaking a part of it. */
const FRAGMENT_LENGTH = 6;

/** A set of secrets, with a multi-pattern string search that finds them, or fragments of them, in other text. */
export class SecretTexts {
  readonly #texts: Set<string> = new Set();
  readonly #firstCharCodes: Set<number> = new Set();
  /** The lengths of the secrets with each prefix. `redact` looks up only those, instead of trying every secret. */
  readonly #lengthsByPrefix: Map<string, Set<number>> = new Map();

  /** Adds a text and each of its lines, also as they are written in JSON or in a URL. */
  add(secret: string): void {
    // Fast path: neither JSON nor a URL escapes these characters.
    if (/^[\w.-]+$/.test(secret)) {
      this.#addSpelling(secret);
      return;
    }
    for (const line of new Set([secret, ...secret.split(/[\r\n]/)])) {
      const text = line.trim();
      if (text === '') continue;
      // `toJson` also writes `<`, `>` and `&` as `\u003c` and so on. JSON inside a JSON string is escaped twice.
      const escapedOnce = [jsonEscaped(text), jsonEscaped(text).replace(/[<>&]/g, unicodeEscape)];
      const spellings = [
        text,
        ...escapedOnce,
        ...escapedOnce.map(jsonEscaped),
        encodeURIComponent(text.toWellFormed()),
      ];
      for (const spelling of new Set(spellings)) this.#addSpelling(spelling);
    }
  }

  include(other: SecretTexts): void {
    for (const spelling of other.#texts) this.#addSpelling(spelling);
  }

  /** Replaces each secret by `***`. Secrets that overlap become one `***`. */
  redact(text: string): string {
    if (this.#texts.size === 0) return text;
    let result = '';
    let hiddenUntil = 0;
    for (let at = 0; at < text.length; at++) {
      const length = this.#firstCharCodes.has(text.charCodeAt(at)) ? this.#longestAt(text, at) : 0;
      if (length === 0) continue;
      if (at >= hiddenUntil) result += text.slice(hiddenUntil, at) + HIDDEN;
      hiddenUntil = Math.max(hiddenUntil, at + length);
    }
    return result + text.slice(hiddenUntil);
  }

  /** Whether a text holds a secret, or a part of one. */
  touches(text: string): boolean {
    return this.redact(text) !== text || this.withFragments([text]).size > 0;
  }

  /** Filters short texts for those that hold a fragment of a secret. Pass all at once: each call reads every secret. */
  withFragments(texts: readonly string[]): Set<string> {
    const textsByFragment = new Map<string, string[]>();
    for (const text of new Set(this.#texts.size > 0 ? texts : [])) {
      for (const fragment of fragmentsOf(text)) addToGroup(textsByFragment, fragment, text);
    }
    const found = new Set<string>();
    for (const secret of textsByFragment.size > 0 ? this.#texts : []) {
      for (const fragment of fragmentsOf(secret))
        for (const text of textsByFragment.get(fragment)?.splice(0) ?? []) found.add(text);
    }
    return found;
  }

  #addSpelling(spelling: string): void {
    if (this.#texts.has(spelling)) return;
    const prefix = spelling.slice(0, INDEXED_PREFIX_LENGTH);
    this.#texts.add(spelling);
    this.#firstCharCodes.add(spelling.charCodeAt(0));
    this.#lengthsByPrefix.set(prefix, (this.#lengthsByPrefix.get(prefix) ?? new Set<number>()).add(spelling.length));
  }

  /** The length of the longest secret that starts at this offset, or 0. */
  #longestAt(text: string, at: number): number {
    let longest = 0;
    for (let size = 1; size <= INDEXED_PREFIX_LENGTH; size++) {
      for (const length of this.#lengthsByPrefix.get(text.slice(at, at + size)) ?? []) {
        if (length > longest && this.#texts.has(text.slice(at, at + length))) longest = length;
      }
    }
    return longest;
  }
}

function* fragmentsOf(text: string): Generator<string> {
  for (let at = 0; at + FRAGMENT_LENGTH <= text.length; at++) yield text.slice(at, at + FRAGMENT_LENGTH);
}

function jsonEscaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
