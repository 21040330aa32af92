// The rules that turn a plan's keys into the names of outputs and environment variables.
import type { Options } from '../options/table.ts';

type KeyStyle = Options['keyStyle'];

/** `key_style: slug` spells these out, so that `C++` and `C#` become `cpp` and `cs`. */
const SLUG_LETTERS: Readonly<Record<string, string>> = { '+': 'p', '#': 's' };

function safeCharacters(text: string): string {
  return /\W/.test(text) ? text.replace(/\W/gu, '_') : text;
}

/** Applies `key_style` to one key of a path. `api-url` becomes `api_url` as `safe`, and `API_URL` as `upper`. */
export function styleSegment(key: string, style: KeyStyle): string {
  switch (style) {
    case 'safe':
      return safeCharacters(key);
    case 'upper':
      return safeCharacters(key).toUpperCase();
    case 'slug':
      return key
        .toLowerCase()
        .replace(/[\s/.:-]/g, '_')
        .replace(/[()[\]',+#]/g, (character) => SLUG_LETTERS[character] ?? '');
    case 'verbatim':
      return key;
  }
}

/**
 * Puts `_` before a name that starts with a digit, which shells refuse, or that contains GitHub's reserved `GITHUB_`.
 */
export function withSafePrefix(name: string): string {
  return /^\d|GITHUB_/.test(name) ? `_${name}` : name;
}

/** The output name for keys that have been styled and joined by the separator. */
export function outputName(joined: string, style: KeyStyle): string {
  return style === 'safe' || style === 'upper' ? withSafePrefix(joined) : joined;
}

/** The variable name for the same, after `env_prefix`. It is made safe for a shell whatever `key_style` is. */
export function envName(joined: string, prefix: string): string {
  return withSafePrefix(
    safeCharacters(prefix === '' || prefix.endsWith('_') ? prefix + joined : `${prefix}_${joined}`),
  );
}
