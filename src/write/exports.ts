// Checks the variables of `set_env`: Linux starts no process whose environment is too large, and some names are
// special.
import { Buffer } from 'node:buffer';
import type { Entry } from '../flatten/flatten.ts';
import { planError } from '../model/problems.ts';
import type { Run } from '../run/run.ts';
import { type Environment, isOnWindows } from '../run/variables.ts';
import { type NamedText, type Variable, variablesOf } from './records.ts';

const MAX_VARIABLE_BYTES = 131_071;
const MAX_ENVIRONMENT_BYTES = 2 * 1024 * 1024;
/** Linux counts the NUL that ends each variable, and a pointer to it. */
const BYTES_AROUND_VARIABLE = 1 + 8;
/** A later step's command line counts towards the same limit. */
const BYTES_FOR_COMMAND = 2048;

const CHANGES_LATER_STEPS =
  /^(?:PATH|HOME|SHELL|ENV|BASH_ENV|IFS|SHELLOPTS|BASHOPTS|PS4|PROMPT_COMMAND|(?:LD|DYLD)_\w+|NODE_(?:PATH|EXTRA_CA_CERTS)|PYTHON(?:PATH|HOME|STARTUP)|PERL5(?:LIB|OPT)|RUBY(?:LIB|OPT)|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|GIT_(?:SSH|SSH_COMMAND|ASKPASS|EXEC_PATH)|PATHEXT|COMSPEC|(?:HTTPS?|ALL)_PROXY|(?:https?|all)_proxy)$/;
const SET_BY_RUNNER = /^RUNNER_(?:OS|ARCH|NAME|ENVIRONMENT|TEMP|TOOL_CACHE|WORKSPACE|DEBUG)$/;

/** The variables for `set_env`, checked. */
export function exportsOf(entries: readonly Entry[], run: Pick<Run, 'options' | 'env' | 'warn'>): readonly NamedText[] {
  const variables = variablesOf(entries, run);
  checkSizes(variables, run.env);
  for (const { name, place } of variables) {
    const message = warningFor(name, run.env);
    if (message) run.warn({ code: 'name', message, place });
  }
  return variables;
}

function bytesOf(name: string, text: string): number {
  return Buffer.byteLength(name) + 1 + Buffer.byteLength(text);
}

function checkSizes(variables: readonly Variable[], env: Environment): void {
  // Later steps don't inherit this step's INPUT_* variables, and an exported variable replaces one of the same name.
  const inherited = new Map(Object.entries(env).filter(([name]) => !name.startsWith('INPUT_')));
  for (const { name } of variables) inherited.delete(name);
  let total = BYTES_FOR_COMMAND;
  for (const [name, text = ''] of inherited) total += bytesOf(name, text) + BYTES_AROUND_VARIABLE;

  const advice = 'so later steps could not start. Use an output or a dump for it, or narrow the plan with select.';
  for (const { name, text, place } of variables) {
    const bytes = bytesOf(name, text);
    total += bytes + BYTES_AROUND_VARIABLE;
    if (bytes > MAX_VARIABLE_BYTES) {
      const excess = `The variable ${name} has ${bytes} bytes, over the limit of 131,071 (128 KiB)`;
      throw planError('limit', `${excess}, ${advice}`, place);
    }
    if (total > MAX_ENVIRONMENT_BYTES) {
      const excess = `With ${name} and the variables that are already set, the environment is over the limit of 2 MiB`;
      throw planError('limit', `${excess}, ${advice}`, place);
    }
  }
}

function warningFor(name: string, env: Environment): string | undefined {
  if (name.toUpperCase() === 'NODE_OPTIONS') {
    return `The runner refuses to export ${name}. Set it under env: in the workflow.`;
  }
  const meant = isOnWindows(env) ? name.toUpperCase() : name;
  // A key `GITHUB_SHA` is exported as `_GITHUB_SHA`, but `github_sha` is not renamed, and on Windows it is the same
  // variable.
  if (SET_BY_RUNNER.test(meant) || (meant.startsWith('GITHUB_') && env[meant] !== undefined)) {
    return `The runner sets ${meant} itself, so later steps see its value and not this one. Rename the key or set env_prefix.`;
  }
  if (CHANGES_LATER_STEPS.test(meant)) {
    return `Exporting ${name} changes how every later step runs. If that isn't meant, rename the key or set env_prefix.`;
  }
  return undefined;
}
