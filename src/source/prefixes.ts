// Parses the prefixes of an entry of `files`, as in `chart=optional:literal:yaml:values.txt`.
import { planError } from '../model/problems.ts';
import { INPUTS, type Options } from '../options/table.ts';

/** The prefixes of one source. */
export interface Prefixes {
  /** The dotted path of `KEY=`: `tools.node=` gives `tools` and `node`. Empty without that prefix. */
  readonly keys: readonly string[];
  readonly optional: boolean;
  /** Templates and placeholders are not evaluated. */
  readonly literal: boolean;
  /** A format prefix, such as `ini:`. With `text:` the file is not parsed at all, and becomes one string. */
  readonly inputType: Options['inputType'] | 'text' | undefined;
}

export interface Prefixed extends Prefixes {
  /** The path, glob or address that is left. */
  readonly target: string;
}

// A key has no `:`, slash or wildcard, so the `=` in `https://host/a?ref=main` never makes one.
const KEY_PREFIX = /^((?:\\\.|[^=:/\\*?[\]{}])+)=\s*/;
const WORD_PREFIX = /^([a-z\d]+):\s*/i;
const INPUT_TYPES: readonly string[] = INPUTS.flatMap(([name, input]) =>
  name === 'inputType' && input.kind === 'choice' ? input.choices : [],
);

export const PREFIX_WORDS: readonly string[] = ['optional', 'literal', 'text', ...INPUT_TYPES];

/** The start of a source that has `KEY=` and, among its other prefixes, `text:`. */
const KEYED_TEXT = new RegExp(`${KEY_PREFIX.source}(?:(?:${PREFIX_WORDS.join('|')}):\\s*)*text:`, 'i');

/**
 * Splits a source into its prefixes and its target. It stops early if the rest `exists`, so a file named `env=qa.yaml`
 * loads. That never holds for `KEY=text:`, or a pull request could add a file named `pr=text:number.txt` and have it
 * run as a template.
 */
export function takePrefixes(written: string, exists: (text: string) => boolean): Prefixed {
  const hasNoPrefix = !written.includes('=') && !written.includes(':');
  if (hasNoPrefix) return { keys: [], optional: false, literal: false, inputType: undefined, target: written };
  const isFileName = KEYED_TEXT.test(written) ? (): boolean => false : exists;
  const keyed = splitKey(written);
  const { keys, rest } = keyed && !isFileName(written) ? keyed : { keys: [], rest: written };
  const words = new Set<string>();
  let target = rest;
  for (let match = WORD_PREFIX.exec(target); match; match = WORD_PREFIX.exec(target)) {
    const word = (match[1] as string).toLowerCase();
    if (!PREFIX_WORDS.includes(word) || isFileName(target)) break;
    words.add(word);
    target = target.slice(match[0].length);
  }
  const formats = [...words].filter((word) => INPUT_TYPES.includes(word)) as Options['inputType'][];
  if (formats.length > 1) {
    throw planError('source', `A source has two formats in front of it, ${formats.join(' and ')}. Keep one.`);
  }
  if (target === '' && (keys.length > 0 || words.size > 0) && !words.has('optional')) {
    throw planError('source', `${written} names no file. Put a path or an address after it.`);
  }
  const isText = words.has('text');
  if (isText && formats.length > 0) {
    throw planError('source', `text: loads a file as one string, and ${formats[0]}: parses it. Keep one of the two.`);
  }
  if (isText && keys.length === 0) {
    throw planError(
      'source',
      'text: loads a file as one string, which needs a key. Put KEY= first, as in notes=text:NOTES.md.',
    );
  }
  const literal = isText || words.has('literal');
  return { keys, optional: words.has('optional'), literal, inputType: isText ? 'text' : formats[0], target };
}

/** Splits `KEY=rest`. Undefined if the text doesn't start with a key. */
export function splitKey(text: string): { keys: string[]; rest: string } | undefined {
  const match = KEY_PREFIX.exec(text);
  const keys = dottedKeys(match?.[1]?.trimEnd() ?? '');
  return match && keys ? { keys, rest: text.slice(match[0].length) } : undefined;
}

/** The segments of a dotted key, in which `\.` is a dot. Undefined if one is empty. */
export function dottedKeys(path: string): string[] | undefined {
  const keys = path.split(/(?<!\\)\./).map((key) => key.replaceAll('\\.', '.'));
  return keys.includes('') ? undefined : keys;
}

/** Whether a source without its prefixes is a URL or a file of a repository. */
export function isRemote(target: string): boolean {
  return /^(?:https?:\/\/|github:)/i.test(target);
}
