// The data that a template starts with: `.Env`, `.Github` and `.Data`.
import { existsSync } from 'node:fs';
import { resolve as resolvePath } from 'node:path';
import { jsonFormat } from '../../format/json-toml/json.ts';
import { plainInput } from '../../format/parsing/parser-input.ts';
import { TemplateError } from '../../gotemplate/error.ts';
import { planData, type Text } from '../../gotemplate/taint.ts';
import { type GoValue, MapView, WrittenNumber } from '../../gotemplate/values.ts';
import { quoted } from '../../model/problems.ts';
import type { Mapping, Scalar, Value } from '../../model/value.ts';
import type { Run } from '../../run/run.ts';
import { decode } from '../../source/decode.ts';
import { localFile } from '../../source/read-file.ts';
import { type Resolve, toTemplateValue } from './tree-values.ts';

const ALIAS = /\*[^\s,[\]{}"'\\]*/g;

type ContextRun = Pick<Run, 'cwd' | 'env' | 'variables' | 'warn'>;

/** Makes a field from the text of its variable, which is empty when unset. */
type Field = (text: string, run: ContextRun) => GoValue;

const text =
  (fallback: string = ''): Field =>
  (value) =>
    value || fallback;
const flag: Field = (value) => /^(?:1|t|true)$/i.test(value);
const count: Field = (value) => {
  if (/^\d*$/.test(value)) return new WrittenNumber(BigInt(value), value || '0');
  throw new TemplateError(`The variable behind this field is ${quoted(value)}, which is not a number.`);
};

/** The event's payload, parsed once for each run. Each file gets its own view of it, since `set` changes the view. */
const events: WeakMap<ContextRun, Value | undefined> = new WeakMap();

const event: Field = (written, run) => {
  const path = resolvePath(run.cwd, written);
  if (written === '' || !existsSync(path)) return null;
  if (!events.has(run)) {
    const file = localFile(path, run.cwd);
    const [payload] = jsonFormat.parse(plainInput(decode(file.name, file.read(), run.warn)));
    events.set(run, payload);
  }
  const payload = events.get(run);
  return payload ? toTemplateValue(payload) : null;
};

/** Each field of `.Github`, with the name of its variable after `GITHUB_`. */
const GITHUB_FIELDS: ReadonlyMap<string, readonly [string, Field]> = new Map([
  ['Action', ['ACTION', text()]],
  ['ActionPath', ['ACTION_PATH', text()]],
  ['ActionRepository', ['ACTION_REPOSITORY', text()]],
  ['Actions', ['ACTIONS', flag]],
  ['Actor', ['ACTOR', text()]],
  ['ActorID', ['ACTOR_ID', text()]],
  ['APIURL', ['API_URL', text('https://api.github.com')]],
  ['BaseRef', ['BASE_REF', text()]],
  ['Env', ['ENV', text()]],
  ['Event', ['EVENT_PATH', event]],
  ['EventName', ['EVENT_NAME', text()]],
  ['EventPath', ['EVENT_PATH', text()]],
  ['GraphqlURL', ['GRAPHQL_URL', text('https://api.github.com/graphql')]],
  ['HeadRef', ['HEAD_REF', text()]],
  ['Job', ['JOB', text()]],
  ['Path', ['PATH', text()]],
  ['Ref', ['REF', text()]],
  ['RefName', ['REF_NAME', text()]],
  ['RefProtected', ['REF_PROTECTED', flag]],
  ['RefType', ['REF_TYPE', text()]],
  ['Repository', ['REPOSITORY', text()]],
  ['RepositoryOwner', ['REPOSITORY_OWNER', text()]],
  ['RetentionDays', ['RETENTION_DAYS', count]],
  ['RunAttempt', ['RUN_ATTEMPT', count]],
  ['RunID', ['RUN_ID', count]],
  ['RunNumber', ['RUN_NUMBER', count]],
  ['ServerURL', ['SERVER_URL', text('https://github.com')]],
  ['SHA', ['SHA', text()]],
  ['StepSummary', ['STEP_SUMMARY', text()]],
  ['TriggeringActor', ['TRIGGERING_ACTOR', text()]],
  ['Workflow', ['WORKFLOW', text()]],
  ['Workspace', ['WORKSPACE', text()]],
]);

/**
 * Marks a string of `.Data` as written in the plan, which lets it use a YAML alias such as `*base` when it is printed.
 * The alias must stand in the source near the value. Otherwise it came from `.Env` or `.Github`, and is not trusted.
 */
function textOfPlan({ text, source, offset }: Scalar): Text {
  if (!text.includes('*')) return text;
  const written = source.text?.slice(offset, offset + 3 * text.length + 100) ?? '';
  const aliases = new Set(written.match(ALIAS));
  return text.match(ALIAS)?.every((alias) => aliases.has(alias)) ? planData(text) : text;
}

/** `.Env`, `.Github` and `.Data`, for one file. */
export function templateContext(run: ContextRun, merged: Mapping, resolve: Resolve | undefined): GoValue {
  const githubField = (name: string): GoValue => {
    const [variable, make] = GITHUB_FIELDS.get(name) as readonly [string, Field];
    return make(run.env[`GITHUB_${variable}`] ?? '', run);
  };
  const members = new Map<string, () => GoValue>([
    ['Env', () => new MapView(run.variables.all, (name) => run.variables.get(name) ?? null)],
    ['Github', () => new MapView(GITHUB_FIELDS, githubField, '.Github')],
    ['Data', () => toTemplateValue(merged, resolve, textOfPlan)],
  ]);
  return new MapView(members, (name) => members.get(name)?.() ?? null, 'The top level (.Env, .Github, .Data)');
}
