import { table } from './table.mjs';

/** The library also takes these as plain data, which `loadPlan` turns into JSON. */
const WIDER_TYPES = { values: 'string | Readonly<Record<string, unknown>>' };

function typeOf({ kind, choices }) {
  const item = choices?.map((choice) => `'${choice}'`).join(' | ');
  if (kind === 'list') return `readonly ${item ? `(${item})` : 'string'}[] | string`;
  return kind === 'flag' ? 'boolean' : (item ?? 'string');
}

function member([name, input]) {
  // The descriptions name other inputs as the Action spells them, such as read_repo.
  const about = input.about.replace(/\b[a-z]+(?:_[a-z]+)+\b(?!\.)/g, (words) =>
    words.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
  );
  const fallback = table.defaultText(input);
  const literal = input.kind === 'flag' ? fallback : `'${fallback}'`;
  const comment = fallback ? `/**\n   * ${about}.\n   * @default ${literal}\n   */` : `/** ${about}. */`;
  return `  ${comment}\n  readonly ${name}?: ${WIDER_TYPES[name] ?? typeOf(input)} | undefined;\n`;
}

/** The library's options as one flat interface, so that an editor shows each one's description. */
export function loadOptionsSource() {
  return `// Generated from src/options/table.ts by \`npm run sync\`. Edit the table, not this file.
// biome-ignore-all format: the generator decides the layout

/** The Action's inputs in camelCase, less those that write. A list is an array, or text as the Action takes it. */
export interface LoadOptions {
${table.LOADING_INPUTS.map(member).join('')}  /** The environment that the plan sees. The default is the process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Where relative paths start. The default is the process's directory. */
  readonly cwd?: string | undefined;
}
`;
}
