// Evaluates parsed placeholders such as `${HOST:-localhost}`. Bash calls this parameter expansion.
import { checkTextLength } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { cited } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import { type Parts, partsAsWritten } from '../../model/value.ts';
import type { Variables } from '../../run/variables.ts';
import type { Reporter } from '../reporter.ts';
import type { Placeholder, Variable, Word } from './syntax.ts';

/** What an expansion needs from its surroundings. */
export interface Scope {
  readonly variables: Variables;
  readonly reporter: Reporter;
  readonly place: Place;
  /** Decodes literal text inside a placeholder: reads the format's escapes, and replaces markers by template output. */
  readonly read: (text: string) => Parts;
}

/** Evaluates one placeholder, or a text with several. References stay in the result, to be resolved after the merge. */
export class Expansion {
  /** The result holds an escaped placeholder, or one kept by `on_missing: keep`. It must then stay a string. */
  verbatim: boolean = false;
  readonly #scope: Scope;
  #length: number = 0;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  word(word: Word): Parts {
    return word.flatMap((part) => (typeof part === 'string' ? this.#scope.read(part) : this.#placeholder(part)));
  }

  #text(word: Word): string {
    return partsAsWritten(this.word(word));
  }

  #placeholder(placeholder: Placeholder): Parts {
    if (placeholder.kind === 'variable') return this.#variable(placeholder);
    if (placeholder.kind === 'reference') {
      return [{ ...this.#scope.place, path: this.#text(placeholder.path), whole: false }];
    }
    this.verbatim = true;
    return this.#scope.read(placeholder.text);
  }

  #variable({ name: writtenName, operator, emptyIsUnset, word, written }: Variable): Parts {
    const { variables, reporter, place } = this.#scope;
    const name = this.#text([writtenName]);
    const value = variables.get(name);
    const isSet = value !== undefined && !(emptyIsUnset && value === '');
    if (operator === '+') return isSet ? this.word(word) : [];
    if (isSet) {
      this.#length += value.length;
      checkTextLength(this.#length, place);
      return [value];
    }
    if (operator === '-') return this.word(word);
    if (operator === '=') {
      const assigned = this.word(word);
      variables.set(name, partsAsWritten(assigned));
      return assigned;
    }
    if (operator === '?') {
      const message = this.#text(word);
      reporter.fail('missing', `${cited(name)}: ${message ? cited(message) : 'this variable must be set.'}`, place);
    } else if (reportMissing(name, this.#scope)) {
      this.verbatim = true;
      return this.#scope.read(written);
    }
    return [];
  }
}

/**
 * Applies `on_missing` to an unset variable, and returns whether to leave the placeholder as written.
 * The name is a citation, since in the password `Xk7$abc` the "variable" is part of a secret.
 */
export function reportMissing(name: string, { variables, reporter, place }: Omit<Scope, 'read'>): boolean {
  return reporter.missing(`The variable ${cited(name)}`, place, () => didYouMean(name, variables.all.keys()));
}
