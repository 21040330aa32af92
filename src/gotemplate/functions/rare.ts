import type { FunctionTable } from '../call.ts';
import { base32Functions } from './base32.ts';
import { dateFunctions } from './dates.ts';
import { decimalFunctions } from './decimals.ts';
import { encodingFunctions } from './encodings.ts';
import { standardFunctions } from './index.ts';
import { leftOutFunctions } from './left-out.ts';
import { listFunctions } from './lists.ts';
import { mapFunctions } from './maps.ts';
import { pathFunctions } from './paths.ts';
import { randomFunctions } from './random.ts';
import { regexFunctions } from './regex.ts';
import { regexPartFunctions } from './regex-parts.ts';
import { strictJsonFunctions } from './strict-json.ts';
import { typeFunctions } from './types.ts';
import { urlFunctions } from './urls.ts';
import { versionFunctions } from './versions.ts';
import { wordFunctions } from './words.ts';

/** Sprig's other names for a function. Its `os` paths have slashes here, so that a plan is the same on each runner. */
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

/** These fail on bad input anyway, so `mustFirst` is `first`. */
const ALREADY_STRICT: readonly string[] = [
  'append chunk compact first has initial last prepend rest reverse uniq without',
  'deepCopy merge mergeOverwrite toRawJson',
  'regexFind regexFindAll regexReplaceAll regexReplaceAllLiteral regexSplit',
].flatMap((names) => names.split(' '));

const added: FunctionTable = {
  ...base32Functions,
  ...dateFunctions,
  ...decimalFunctions,
  ...encodingFunctions,
  ...pathFunctions,
  ...regexFunctions,
  ...leftOutFunctions,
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

const otherNames = [
  ...Object.entries(ALIASES),
  ...ALREADY_STRICT.map((name) => [`must${name.replace(/^./, (first) => first.toUpperCase())}`, name] as const),
];

/** What Sprig has beyond the common functions. */
export const restOfSprig: FunctionTable = {
  ...added,
  ...(Object.fromEntries(
    otherNames.map(([other, name]) => [other, added[name] ?? standardFunctions[name]]),
  ) as FunctionTable),
};
