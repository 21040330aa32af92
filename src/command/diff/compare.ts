import { addTo } from '../../model/groups.ts';
import { jsonNumber } from '../../model/number.ts';
import { childrenOf, isScalar, type Mapping, type Value } from '../../model/value.ts';
import type { Options } from '../../options/table.ts';
import { HIDDEN } from '../../run/secret-texts.ts';
import type { Secrets } from '../../run/secrets.ts';
import type { Colourize } from '../../write/console/colour.ts';
import { escapeWorkflowCommands } from '../../write/console/escape-commands.ts';

/** The values at each dotted path. There are two where a key with dots spells the path of a nested one. */
type Leaves = Map<string, Value[]>;

type Choices = Pick<Options, 'lists' | 'select'>;

/** A `-` and a `+` line for each dotted path that differs, in the order of the plans. */
export function describeChanges(
  before: Mapping,
  after: Mapping,
  options: Choices,
  secrets: Secrets,
  colourize: Colourize,
): string {
  const [removed, added] = [leavesOf(before, options, secrets), leavesOf(after, options, secrets)];
  const lines: string[] = [];
  for (const path of inOrder(removed, added)) {
    const [was, is] = [removed.get(path) ?? [], added.get(path) ?? []];
    if (was.length === is.length && was.every((value, index) => isSame(value, is[index]))) continue;
    const name = secrets.redact(path).replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
    for (const value of was)
      lines.push(colourize('red', escapeWorkflowCommands(`- ${name}: ${shown(value, secrets)}`)));
    for (const value of is)
      lines.push(colourize('green', escapeWorkflowCommands(`+ ${name}: ${shown(value, secrets)}`)));
  }
  return lines.map((line) => `${line}\n`).join('');
}

function leavesOf(plan: Mapping, { lists, select }: Choices, secrets: Secrets): Leaves {
  const leaves: Leaves = new Map();
  const selected = new RegExp(select);
  const visit = (value: Value, path: string): void => {
    const children = value.kind === 'map' || lists === 'index' ? [...childrenOf(value)] : [];
    if (children.length > 0 && !children.some(([, child]) => secrets.hasSecretName(child))) {
      for (const [key, child] of children) visit(child, `${path}.${key}`);
    } else if (selected.test(path)) {
      addTo(leaves, path, value);
    }
  };
  for (const [key, value] of plan.entries) visit(value, key);
  return leaves;
}

/** The earlier plan's paths, with each new one after the path that it follows in the later plan. */
function inOrder(before: Leaves, after: Leaves): string[] {
  const first: string[] = [];
  const following = new Map<string, string[]>();
  let group = first;
  for (const path of after.keys()) {
    if (before.has(path)) {
      group = [];
      following.set(path, group);
    } else {
      group.push(path);
    }
  }
  const paths: string[] = [];
  let waiting = first;
  for (const path of before.keys()) {
    // What went away comes before what came in its place.
    if (after.has(path)) {
      for (const next of waiting) paths.push(next);
      waiting = following.get(path) as string[];
    }
    paths.push(path);
  }
  return paths.concat(waiting);
}

/** The order of a map's keys doesn't count, and a number is its text, as in an output. */
function isSame(a: Value, b: Value | undefined): boolean {
  if (a.kind !== b?.kind) return false;
  if (isScalar(a)) return isScalar(b) && a.text === b.text;
  if (a.kind === 'list' && b.kind === 'list') {
    return a.items.length === b.items.length && a.items.every((item, index) => isSame(item, b.items[index]));
  }
  const [ours, theirs] = [(a as Mapping).entries, (b as Mapping).entries];
  return ours.size === theirs.size && [...ours].every(([key, child]) => isSame(child, theirs.get(key)));
}

/** JSON with secrets hidden. A number that JSON would spell differently is a string, so that a change to it shows. */
function shown(value: Value, secrets: Secrets): string {
  const quote = (text: string): string => JSON.stringify(secrets.redact(text));
  if (secrets.isMasked(value)) return HIDDEN;
  if (value.kind === 'list') return `[${value.items.map((item) => shown(item, secrets)).join(',')}]`;
  if (value.kind === 'map') {
    return `{${Array.from(value.entries, ([key, child]) => `${quote(key)}:${shown(child, secrets)}`).join(',')}}`;
  }
  const { kind, text } = value;
  if (kind === 'null') return 'null';
  return kind === 'boolean' || (kind === 'number' && jsonNumber(text) === text) ? secrets.redact(text) : quote(text);
}
