// Collects the Sprig functions that few templates use, so that they can be loaded on demand. The common ones are in
// index.ts.
import type { FunctionTable } from '../call.ts';
import { base32Functions } from './base32.ts';
import { dateFunctions } from './dates.ts';
import { decimalFunctions } from './decimals.ts';
import { encodingFunctions } from './encodings.ts';
import { standardFunctions } from './index.ts';
import { listFunctions } from './lists.ts';
import { mapFunctions } from './maps.ts';
import { pathFunctions } from './paths.ts';
import { randomFunctions } from './random.ts';
import { regexFunctions } from './regex.ts';
import { regexPartFunctions } from './regex-parts.ts';
import { strictJsonFunctions } from './strict-json.ts';
import { typeFunctions } from './types.ts';
import { unsupportedFunctions } from './unsupported.ts';
import { urlFunctions } from './urls.ts';
import { versionFunctions } from './versions.ts';
import { wordFunctions } from './words.ts';

/**
 * Maps each of Sprig's aliases to the function that it names. The `os` path functions use forward slashes here on every
 * operating system, so that a template gives the same result everywhere.
 */
const ALIASES: Readonly<Record<string, string>> = {
  biggest: 'max',
  date_in_zone: 'dateInZone',
  date_modify: 'dateModify',
  must_date_modify: 'mustDateModify',
  mustPush: 'append',
  osBase: 'base',
  osClean: 'clean',
  osDir: 'dir',
  osExt: 'ext',
  osIsAbs: 'isAbs',
  push: 'append',
  trimall: 'trimAll',
  tuple: 'list',
};

/** Functions that already fail on bad input, so that Sprig's `must` variant (`mustFirst`) is an alias (of `first`). */
const ALREADY_STRICT: readonly string[] = [
  'append chunk compact first has initial last prepend rest reverse uniq without',
  'deepCopy merge mergeOverwrite toRawJson',
  'regexFind regexFindAll regexReplaceAll regexReplaceAllLiteral regexSplit',
].flatMap((names) => names.split(' '));

const rareFunctions: FunctionTable = {
  ...base32Functions,
  ...dateFunctions,
  ...decimalFunctions,
  ...encodingFunctions,
  ...pathFunctions,
  ...regexFunctions,
  ...unsupportedFunctions,
  ...listFunctions,
  ...mapFunctions,
  ...randomFunctions,
  ...regexPartFunctions,
  ...strictJsonFunctions,
  ...typeFunctions,
  ...urlFunctions,
  ...versionFunctions,
  ...wordFunctions,
};

const aliases = [
  ...Object.entries(ALIASES),
  ...ALREADY_STRICT.map((name) => [`must${name.replace(/^./, (first) => first.toUpperCase())}`, name] as const),
];

/** All of Sprig's functions and aliases that `standardFunctions` lacks. */
export const restOfSprig: FunctionTable = {
  ...rareFunctions,
  ...(Object.fromEntries(
    aliases.map(([alias, name]) => [alias, rareFunctions[name] ?? standardFunctions[name]]),
  ) as FunctionTable),
};
