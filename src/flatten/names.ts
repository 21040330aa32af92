import type { Options } from '../options/table.ts';

type KeyStyle = Options['keyStyle'];

const SLUG: Readonly<Record<string, string>> = { '+': 'p', '#': 's' };

function safeCharacters(text: string): string {
  return /\W/.test(text) ? text.replace(/\W/gu, '_') : text;
}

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
        .replace(/[()[\]',+#]/g, (character) => SLUG[character] ?? '');
    case 'verbatim':
      return key;
  }
}

/** Keeps a name from starting with a digit, and from passing for one of GitHub's own. */
export function withSafePrefix(name: string): string {
  return /^\d|GITHUB_/.test(name) ? `_${name}` : name;
}

/** The output name for styled segments that have been joined. */
export function outputName(joined: string, style: KeyStyle): string {
  return style === 'safe' || style === 'upper' ? withSafePrefix(joined) : joined;
}

export function envName(joined: string, prefix: string): string {
  return withSafePrefix(
    safeCharacters(prefix === '' || prefix.endsWith('_') ? prefix + joined : `${prefix}_${joined}`),
  );
}
