// The runner's GITHUB_OUTPUT and GITHUB_ENV files. The toolkit's writers check no name and open the
// file for each value.
import { Buffer } from 'node:buffer';
import { EOL } from 'node:os';
import { checkCollisions, describeEntry } from '../flatten/collisions.ts';
import type { Entry } from '../flatten/flatten.ts';
import { envName } from '../flatten/names.ts';
import { compactJson } from '../format/dump/json.ts';
import type { Place } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import type { Mapping } from '../model/value.ts';
import type { Run } from '../run/run.ts';

const LONGEST_VARIABLE = 131_071;
const LARGEST_ENVIRONMENT = 2 * 1024 * 1024;
const BREAKS_RECORD = /^$|[=\n\r\0]|<<|<$|^\ufeff/;
const CHANGES_LATER_STEPS =
  /^(?:PATH|HOME|SHELL|ENV|BASH_ENV|IFS|SHELLOPTS|BASHOPTS|PS4|PROMPT_COMMAND|(?:LD|DYLD)_\w+|NODE_(?:PATH|EXTRA_CA_CERTS)|PYTHON(?:PATH|HOME|STARTUP)|PERL5(?:LIB|OPT)|RUBY(?:LIB|OPT)|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|GIT_(?:SSH|SSH_COMMAND|ASKPASS|EXEC_PATH)|PATHEXT|COMSPEC|(?:HTTPS?|ALL)_PROXY|(?:https?|all)_proxy)$/;

export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** The step's outputs, checked: the entries, and `plan_output`. */
export function outputsOf(plan: Mapping, entries: readonly Entry[], { options, secrets }: Run): readonly NamedText[] {
  entries.forEach(({ name, text, value }) => {
    checkRecord(name, text, value);
  });
  checkCollisions(entries, ({ name }) => name, true, 'the output');
  const name = options.planOutput;
  if (name === '') return entries;
  checkRecord(name, '');
  const rival = entries.find((entry) => entry.name.toUpperCase() === name.toUpperCase());
  if (rival) {
    throw planError(
      'name',
      `plan_output and ${describeEntry(rival)} would both be the output ${quoted(name)}. Rename one.`,
      rival.value,
    );
  }
  return [...entries, { name, text: compactJson(plan, (value) => secrets.isMasked(value)) }];
}

/** The entries under their env names, checked for what any shell needs. */
export function variablesOf(
  entries: readonly Entry[],
  { options, env }: Run,
): (NamedText & { readonly place: Place })[] {
  const nameOf = ({ joined }: Entry): string => envName(joined, options.envPrefix);
  const variables = entries.map((entry) => ({ name: nameOf(entry), text: entry.text, place: entry.value }));
  for (const { name, text, place } of variables) checkRecord(name, text, place);
  checkCollisions(entries, nameOf, env.RUNNER_OS === 'Windows', 'the variable');
  return variables;
}

/** The variables, checked for what later steps need in order to start. */
export function exportsOf(entries: readonly Entry[], run: Run): readonly NamedText[] {
  const variables = variablesOf(entries, run);
  const advice = 'so later steps could not start. Use an output or a dump for it, or narrow the plan with select.';
  let total = 0;
  for (const { name, text, place } of variables) {
    const bytes = name.length + 1 + Buffer.byteLength(text);
    total += bytes + 1;
    if (bytes > LONGEST_VARIABLE) {
      throw planError(
        'limit',
        `The variable ${name} has ${bytes} bytes, over the limit of 131,071 (128 KiB), ${advice}`,
        place,
      );
    }
    if (total > LARGEST_ENVIRONMENT) {
      throw planError('limit', `With ${name} the environment is over the limit of 2 MiB, ${advice}`, place);
    }
    const meant = run.env.RUNNER_OS === 'Windows' ? name.toUpperCase() : name;
    if (name.toUpperCase() === 'NODE_OPTIONS') {
      run.warn({
        code: 'name',
        message: `The runner refuses to export ${name}. Set it under env: in the workflow.`,
        place,
      });
    } else if (CHANGES_LATER_STEPS.test(meant)) {
      run.warn({
        code: 'name',
        message: `Exporting ${name} changes how every later step runs. If that isn't meant, rename the key or set env_prefix.`,
        place,
      });
    }
  }
  return variables;
}

function checkRecord(name: string, text: string, place?: Place): void {
  if (BREAKS_RECORD.test(name) || !name.isWellFormed()) {
    const rule = 'A name must not be empty, hold =, << or a line break, or end in <.';
    throw planError(
      'name',
      `The runner can't carry the name ${quoted(name)}. ${rule} Rename it, or use key_style: safe.`,
      place,
    );
  }
  if (!text.isWellFormed() || text.includes('\0')) {
    const what = text.includes('\0') ? 'a NUL character' : 'half of a surrogate pair';
    throw planError(
      'value',
      `The value of ${name} holds ${what}, which the runner can't carry. Encode it, with b64enc for one.`,
      place,
    );
  }
}

/** The platform's own line end keeps a final CR from being lost on Windows. */
export function recordsText(records: readonly NamedText[]): string {
  const usual = newDelimiter();
  let out = '';
  records.forEach(({ name, text }) => {
    if (/[\r\n]/.test(text)) {
      let delimiter = usual;
      while (text.includes(delimiter)) delimiter = newDelimiter();
      out += `${name}<<${delimiter}${EOL}${text}${EOL}${delimiter}${EOL}`;
    } else {
      out += `${name}=${text}${EOL}`;
    }
  });
  return out;
}

function newDelimiter(): string {
  return `EOF_${Math.random().toString(36).slice(2)}`;
}
