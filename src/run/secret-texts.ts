import { addTo } from '../model/groups.ts';
import { unicodeEscape } from '../model/text.ts';

export const HIDDEN: string = '***';
const INDEXED_PREFIX = 4;
/** So many characters in a row give a part of a secret away. */
const FRAGMENT = 6;

/** Texts that must not be shown, and the means to find them in any other. */
export class SecretTexts {
  readonly #texts: Set<string> = new Set();
  readonly #firstCodes: Set<number> = new Set();
  /** The lengths of the texts that start with each prefix, which keeps redaction linear. */
  readonly #lengths: Map<string, Set<number>> = new Map();

  /** Adds a text and each of its lines, also as they are written in JSON or in a URL. */
  add(secret: string): void {
    // A plain word has no other spelling.
    if (/^[\w.-]+$/.test(secret)) {
      this.#addForm(secret);
      return;
    }
    for (const line of new Set([secret, ...secret.split(/[\r\n]/)])) {
      const text = line.trim();
      if (text === '') continue;
      // Go's toJson also escapes what could end an HTML script, and a value that holds JSON may be shown in JSON.
      const once = [inJson(text), inJson(text).replace(/[<>&]/g, unicodeEscape)];
      const forms = [text, ...once, ...once.map(inJson), encodeURIComponent(text.toWellFormed())];
      for (const form of new Set(forms)) this.#addForm(form);
    }
  }

  include(other: SecretTexts): void {
    for (const form of other.#texts) this.#addForm(form);
  }

  redact(text: string): string {
    if (this.#texts.size === 0) return text;
    let result = '';
    let hiddenUntil = 0;
    for (let at = 0; at < text.length; at++) {
      const length = this.#firstCodes.has(text.charCodeAt(at)) ? this.#longestAt(text, at) : 0;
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

  /** Those of some short texts that hold a part of a secret. It reads each secret once. */
  withFragments(texts: readonly string[]): Set<string> {
    const holders = new Map<string, string[]>();
    for (const text of new Set(this.#texts.size > 0 ? texts : [])) {
      for (const fragment of fragmentsOf(text)) addTo(holders, fragment, text);
    }
    const found = new Set<string>();
    for (const secret of holders.size > 0 ? this.#texts : []) {
      for (const fragment of fragmentsOf(secret))
        for (const text of holders.get(fragment)?.splice(0) ?? []) found.add(text);
    }
    return found;
  }

  #addForm(form: string): void {
    if (this.#texts.has(form)) return;
    const prefix = form.slice(0, INDEXED_PREFIX);
    this.#texts.add(form);
    this.#firstCodes.add(form.charCodeAt(0));
    this.#lengths.set(prefix, (this.#lengths.get(prefix) ?? new Set<number>()).add(form.length));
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
}

function* fragmentsOf(text: string): Generator<string> {
  for (let at = 0; at + FRAGMENT <= text.length; at++) yield text.slice(at, at + FRAGMENT);
}

function inJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
