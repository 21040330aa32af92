// The parser for placeholders that start with `$`: `${NAME:-default}`, `$NAME` and `$(dotted.path)`.
import { isEscaped } from '../../format/parsing/backslashes.ts';
import { checkDepth } from '../../model/limits.ts';
import { matchAt } from '../../model/text.ts';
import { warningFor } from './warnings.ts';

/** Which syntaxes are turned on. */
export interface PlaceholderKinds {
  /** `${NAME}` */
  readonly env: boolean;
  /** `$NAME` */
  readonly bare: boolean;
  /** `$(dotted.path)` */
  readonly refs: boolean;
  /** A backslash escapes a `$`, as in a shell. */
  readonly backslash?: boolean;
  /** The text has the tag `!ENV`. That comes from pyaml-env, which reads the default in `${V:-1}` as minus one. */
  readonly tagged?: boolean;
  /** The text is in a Spring file, where `${app-name}` more likely names a key than a variable with a default. */
  readonly spring?: boolean;
}

/** Text with placeholders in it. The term is Bash's, as in `${parameter:-word}`. */
export type Word = readonly (string | Placeholder)[];

export type Operator = '-' | '=' | '+' | '?';

/** `${name}`, `${name:-word}` or `$name`. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly operator?: Operator;
  /** The operator has a colon, so an empty variable counts as unset. */
  readonly emptyIsUnset?: boolean;
  readonly word: Word;
  readonly written: string;
}

export type Placeholder =
  | Variable
  | { readonly kind: 'reference'; readonly path: Word; readonly written: string }
  | { readonly kind: 'escape'; readonly text: string; readonly written: string };

const MAX_WARNINGS = 10_000;

/** `$${NAME}`. The match includes the `}`, which in `{a: $${NAME}}` would otherwise close the surrounding map. */
const BRACE_ESCAPE = /\$\$\{(?:[^{}$"'\\\n]*\})?/y;
/** `${NAME` and its operator. The groups are the name, the operator's colon, the operator, and a colon without one. */
const VARIABLE_START = /\$\{([A-Za-z_]\w*)(?:(?=\})|(:?)([-=+?])|(:))/y;
const BARE_NAME = /\$([A-Za-z_]\w*)/y;

/** Reads the placeholders that start with `$`. */
export class PlaceholderReader {
  /** The warnings so far, by offset. See warnings.ts. */
  readonly warnings: Map<number, string> = new Map();
  readonly #text: string;
  readonly #kinds: PlaceholderKinds;
  readonly #markerPrefix: string | undefined;

  /**
   * Template output appears in the text as marker words. One may be part of the name in `${NAME}`, but ends `$NAME`.
   */
  constructor(text: string, kinds: PlaceholderKinds, markerPrefix?: string) {
    this.#text = text;
    this.#kinds = kinds;
    this.#markerPrefix = markerPrefix;
  }

  /** The whole text as a word. */
  readAll(): Word {
    const word: (string | Placeholder)[] = [];
    let copied = 0;
    for (let at = this.#text.indexOf('$'); at >= 0; at = this.#text.indexOf('$', Math.max(at + 1, copied))) {
      const placeholder = this.readAt(at);
      if (!placeholder) continue;
      word.push(this.#text.slice(copied, at), placeholder);
      copied = at + placeholder.written.length;
    }
    return [...word, this.#text.slice(copied)];
  }

  /** The placeholder that starts at this `$`. Undefined if none does, and null for one that is never closed. */
  readAt(at: number, depth: number = 0): Placeholder | undefined | null {
    checkDepth(depth);
    if (this.#kinds.backslash && isEscaped(this.#text, at)) return undefined;
    const placeholder = this.#read(at, depth);
    if (placeholder?.kind === 'escape' || this.warnings.size >= MAX_WARNINGS) return placeholder;
    const warning = warningFor(this.#text, at, placeholder, this.#kinds);
    if (warning)
      this.warnings.set(at, this.#markerPrefix ? warning.replace(markers(this.#markerPrefix), '…') : warning);
    return placeholder;
  }

  #read(at: number, depth: number): Placeholder | undefined | null {
    const { env, bare, refs } = this.#kinds;
    const text = this.#text;
    const escaped =
      (env && matchAt(BRACE_ESCAPE, text, at)?.[0]) ||
      (refs && text.startsWith('$$(', at) && '$$(') ||
      (bare && text.startsWith('$$', at) && '$$');
    if (escaped) return { kind: 'escape', text: escaped.slice(1), written: escaped };
    if (refs && text[at + 1] === '(') {
      const path = this.#readWord(at + 2, '()', depth);
      if (path?.end === at + 3) return undefined;
      return path && { kind: 'reference', path: path.word, written: text.slice(at, path.end) };
    }
    const [start, name, colon, operator, loneColon] = (env && matchAt(VARIABLE_START, text, at)) || [];
    if (start && name) {
      const rest = this.#readWord(at + start.length, '{}', depth);
      const operation = {
        operator: (loneColon ? '-' : operator) as Operator | undefined,
        emptyIsUnset: Boolean(colon || loneColon),
      };
      return rest && { kind: 'variable', name, ...operation, word: rest.word, written: text.slice(at, rest.end) };
    }
    const word = bare ? matchAt(BARE_NAME, text, at)?.[1] : undefined;
    const bareName = this.#markerPrefix ? word?.split(this.#markerPrefix, 1)[0] : word;
    // `$_` is left alone: scripts in PowerShell and Perl use it, and the variable `_` is always set by the shell.
    if (!bareName || bareName === '_') return undefined;
    return { kind: 'variable', name: bareName, word: [], written: `$${bareName}` };
  }

  /** Reads to the closing bracket on this line. Brackets inside come in pairs, so a default may be `{}`. */
  #readWord(from: number, [open, close]: string, depth: number): { word: Word; end: number } | null {
    const text = this.#text;
    const word: (string | Placeholder)[] = [];
    let copied = from;
    let bracketDepth = 0;
    for (let at = from; at < text.length && text[at] !== '\n'; at++) {
      if (text[at] === open) bracketDepth++;
      if (text[at] === close && bracketDepth-- === 0) return { word: [...word, text.slice(copied, at)], end: at + 1 };
      const inner = text[at] === '$' ? this.readAt(at, depth + 1) : undefined;
      if (inner === null) break;
      if (!inner) continue;
      word.push(text.slice(copied, at), inner);
      copied = at + inner.written.length;
      at = copied - 1;
    }
    return null;
  }
}

function markers(prefix: string): RegExp {
  return new RegExp(`${prefix}\\d*z?`, 'g');
}
