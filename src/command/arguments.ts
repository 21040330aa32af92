import { parseArgs } from 'node:util';
import { planError, quoted } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { choose, splitList } from '../options/read.ts';
import { flagName, INPUTS, type Input } from '../options/table.ts';

const SUBCOMMANDS = ['get', 'explain', 'render', 'check'] as const;
const FORMATS = ['print', 'yaml', 'json', 'json5', 'toml', 'dotenv', 'shell'] as const;

export type OutputFormat = (typeof FORMATS)[number];

/** The flags that are no inputs of the Action. */
export const OWN_FLAGS: readonly (readonly [string, Input])[] = [
  ['format', { kind: 'choice', choices: FORMATS, default: 'print', about: 'How the result is written' }],
  ['set', { kind: 'list', placeholder: 'KEY=VALUE', about: 'Set a dotted key after all files; may be repeated' }],
  ['event', { kind: 'text', placeholder: 'FILE', about: 'JSON payload for .Github.Event' }],
  ['help', { kind: 'flag', about: 'Show this help' }],
  ['version', { kind: 'flag', about: 'Show the version' }],
];

export interface Invocation {
  readonly subcommand: (typeof SUBCOMMANDS)[number] | undefined;
  /** The dotted path for `get` and `explain`. */
  readonly key: string;
  /** The inputs by their option names, `files` among them. */
  readonly inputs: ReadonlyMap<string, string | readonly string[]>;
  readonly format: OutputFormat;
  readonly assignments: readonly string[];
  readonly event: string | undefined;
  readonly help: boolean;
  readonly version: boolean;
}

export function parseArguments(args: readonly string[]): Invocation {
  const flags = new Map([...INPUTS, ...OWN_FLAGS].map(([name, input]) => [flagName(name), { name, input }]));
  const types = Array.from(flags, ([flag, { input }]) => [
    flag.slice(2),
    { type: input.kind === 'flag' ? 'boolean' : 'string' },
  ]);
  const options = { ...Object.fromEntries(types), help: { type: 'boolean', short: 'h' } };
  const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });

  const texts = new Map<string, string>();
  const lists = new Map<string, string[]>();
  const words: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional') words.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, input } = flags.get(`--${token.name}`) ?? {};
    if (!name || !input) {
      throw planError('option', `${token.rawName} is not a flag.${didYouMean(token.rawName, flags.keys())}`);
    }
    const value = token.value ?? (input.kind === 'flag' ? 'true' : undefined);
    if (value === undefined || (!token.inlineValue && flags.has(value))) {
      throw planError('option', `${token.rawName} needs a value.`);
    }
    if (input.kind !== 'list') texts.set(name, value);
    else lists.set(name, [...(lists.get(name) ?? []), ...(name === 'set' ? [value] : splitList(value))]);
  }

  const subcommand = SUBCOMMANDS.find((name) => name === words[0]);
  if (subcommand) words.shift();
  const [help, version] = [texts.has('help'), texts.has('version')];
  const key = subcommand === 'get' || subcommand === 'explain' ? (words.shift() ?? '') : '';
  const files = [...(lists.get('files') ?? []), ...words];
  const valuesSuffice = Boolean(texts.get('values')?.trim()) && (subcommand === undefined || key !== '');
  if (files.length === 0 && !valuesSuffice && !help && !version)
    throw planError('option', missingFiles(subcommand, key));
  return {
    subcommand,
    key,
    inputs: new Map<string, string | readonly string[]>([...texts, ...lists, ['files', files]]),
    format: choose(texts.get('format') ?? 'print', FORMATS, '--format') as OutputFormat,
    assignments: lists.get('set') ?? [],
    event: texts.get('event'),
    help,
    version,
  };
}

function missingFiles(subcommand: Invocation['subcommand'], key: string): string {
  if (subcommand === 'check') return 'Name at least one workflow, as in: load-testplan check .github/workflows/ci.yml';
  if (subcommand !== 'get' && subcommand !== 'explain') {
    return 'Name the files to load, as in: load-testplan base.yaml qa.yaml';
  }
  return `${subcommand} takes a key and then files${key && `, but got only ${quoted(key)}`}. Try: load-testplan ${subcommand} db.host plan.yaml`;
}
