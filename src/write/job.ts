// The file that `generate_job` writes: a workflow job that runs this step again and passes its outputs on.
import template from '../../templates/job.yml.hbs';
import { withSafePrefix } from '../flatten/names.ts';
import { dumpYaml, yamlString } from '../format/dump/yaml.ts';
import { Source } from '../model/place.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { list, scalar } from '../model/value.ts';
import { defaultText, INPUTS, inputName, type OptionName } from '../options/table.ts';
import type { Run } from '../run/run.ts';
import { isOnWindows } from '../run/variables.ts';
import { replaceCredentials } from '../source/credentials.ts';
import { fillTemplate } from './fill-template.ts';
import { MAX_OUTPUT_CHARACTERS, type NamedText } from './records.ts';

export const JOB_FILE: string = 'job_load_testplan.yml';

const MAX_WORKFLOW_LENGTH = 1_048_576;
/** How far the names under `with:` are indented in the job's template. */
const INPUT_INDENT = ' '.repeat(10);
const TOKEN_SECRET = '${{ secrets.LOAD_TESTPLAN_TOKEN }}';

/** A job that runs this step and declares each of its outputs. */
export function jobText(outputs: readonly NamedText[], run: Pick<Run, 'options' | 'env' | 'secrets' | 'warn'>): string {
  const { GITHUB_ACTION_REPOSITORY: repository, GITHUB_ACTION_REF: ref } = run.env;
  const text = fillTemplate(template, {
    runner: hasWindowsPaths(run) ? 'windows-latest' : 'ubuntu-latest',
    uses: yamlString(repository && ref ? `${repository}@${ref}` : './'),
    inputs: INPUTS.flatMap(([option, input]) => {
      const value = inputText(option, run);
      if (value === defaultText(input)) return [];
      return { name: inputName(option), value: input.kind === 'flag' ? value : inputValue(value) };
    }),
    outputs: jobOutputs(outputs),
  });
  warnOfLosses(outputs, text, run);
  return text;
}

/** Whether the step has a path such as `ci\plan.yaml` or `D:/plan.yaml`, which only a Windows runner can follow. */
function hasWindowsPaths({ options, env }: Pick<Run, 'options' | 'env'>): boolean {
  const { files, schema, yaml, json, logfile } = options;
  return isOnWindows(env) && [...files, schema, yaml, json, logfile].some((path) => /\\|\b[a-z]:\//i.test(path));
}

/** An input's value in the generated job. Each credential is replaced by an expression that reads a workflow secret. */
function inputText(option: OptionName, run: Pick<Run, 'options' | 'secrets' | 'warn'>): string {
  const { options, secrets } = run;
  const value = options[option];
  if (option === 'setOutput' || option === 'generateJob') return String(option === 'setOutput');
  if (option === 'githubToken')
    return options.githubToken.startsWith('ghs_') ? '' : options.githubToken && TOKEN_SECRET;
  if (option === 'token') {
    return options.token.startsWith('ghs_') ? '${{ github.token }}' : options.token && TOKEN_SECRET;
  }
  if (
    (option === 'values' || option === 'template') &&
    (secrets.cameFrom(option) || secrets.texts.touches(options[option]))
  ) {
    const secret = `LOAD_TESTPLAN_${option.toUpperCase()}`;
    run.warn({
      code: 'write',
      message: `The input ${option} holds a secret, so ${JOB_FILE} reads it from the secret ${secret}.`,
    });
    return `\${{ secrets.${secret} }}`;
  }
  const items = (typeof value === 'object' ? value : [String(value)]).map((item) => {
    const literal = item.replaceAll('${{', () => "${{ '${{' }}");
    return option === 'files' || option === 'schema' ? replaceCredentials(literal, () => TOKEN_SECRET) : literal;
  });
  return items.join(', ');
}

/** A text of several lines, such as `template`, is written as a block scalar where it can be, for people to read. */
function inputValue(text: string): string {
  if (!text.includes('\n')) return workflowString(text);
  const place = { source: new Source(JOB_FILE), offset: 0 };
  const item = dumpYaml(list([scalar('string', text, place)], place));
  return item.slice('- '.length, -1).replace(/\n(?=.)/g, `\n${INPUT_INDENT}`);
}

/** A string as a YAML scalar. A simple expression such as `${{ github.token }}` stays without quotes. */
function workflowString(text: string): string {
  return /^\$\{\{ [\w.-]+ \}\}$/.test(text) ? text : yamlString(text);
}

/**
 * The job's `outputs:`. Their names may hold only letters, digits, `_` and `-`, so the step output `a.b` becomes
 * `a_b`.
 */
function jobOutputs(outputs: readonly NamedText[]): { name: string; value: string }[] {
  const taken = new Map<string, NamedText>();
  return outputs.flatMap((output) => {
    const { name, text } = output;
    const isPlain = /^[A-Za-z_][\w-]*$/.test(name);
    const jobName = isPlain ? name : withSafePrefix(name.replace(/^-|[^\w-]/gu, '_'));
    const conflict = taken.get(jobName.toUpperCase());
    if (conflict?.text === text) return [];
    if (conflict) {
      throw planError(
        'name',
        `The outputs ${quotedKey(conflict.name)} and ${quotedKey(name)} would both be the job output ${jobName}, and their values differ. Rename one.`,
      );
    }
    taken.set(jobName.toUpperCase(), output);
    const access = isPlain ? `.${name}` : `['${name.replaceAll("'", "''")}']`;
    return { name: yamlString(jobName), value: workflowString(`\${{ steps.ltp.outputs${access} }}`) };
  });
}

function warnOfLosses(outputs: readonly NamedText[], job: string, run: Pick<Run, 'secrets' | 'warn'>): void {
  const warn = (message: string): void => run.warn({ code: 'write', message: `${JOB_FILE}: ${message}` });
  const masked = outputs.filter(({ text }) => run.secrets.redact(text) !== text).map(({ name }) => name);
  if (masked.length > 0) {
    const names = masked.slice(0, 20).join(', ') + (masked.length > 20 ? ' and more' : '');
    warn(`the runner drops job outputs that hold a masked value: ${names}. Load those in the job that needs them.`);
  }
  if (outputs.reduce((sum, { name, text }) => sum + name.length + text.length, 0) > MAX_OUTPUT_CHARACTERS) {
    warn(
      "the outputs are over the runner's limit of 1 MB a job. Narrow them with select, or pass a dump as an artifact.",
    );
  }
  if (job.length > MAX_WORKFLOW_LENGTH) {
    warn('the job is over the limit of 1 MiB for a workflow file. Narrow it with select.');
  }
}
