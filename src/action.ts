import { error as annotateError, getInput, setSecret, warning } from '@actions/core';
import { buildPlan } from './load/plan.ts';
import { headline, PlanError, type Problem } from './model/errors.ts';
import { readOptions } from './options/read.ts';
import { inputName } from './options/table.ts';
import { Run } from './run/run.ts';
import { painter } from './write/colour.ts';
import { defuse } from './write/defuse.ts';
import { deliver, deliverLog } from './write/deliver.ts';
import { describeCrash, excerptLines } from './write/problem-text.ts';

function annotate(send: typeof warning, problem: Problem): void {
  const { file, line, column } = problem;
  const text = [headline(problem), ...excerptLines(problem)].join('\n');
  send(defuse(text), { file, startLine: line, startColumn: column });
}

/** Masks come before anything else that is shown. */
function show(run: Run, text: string): void {
  for (const secret of run.secrets.masks) setSecret(secret);
  // Opening stdout takes time that a silent run needn't spend.
  if (text !== '') process.stdout.write(text);
  for (const problem of run.warnings()) annotate(warning, problem);
}

async function main(): Promise<void> {
  let run: Run | undefined;
  try {
    const options = readOptions((option) => getInput(inputName(option), { trimWhitespace: false }), inputName);
    run = new Run(options, { cwd: process.cwd(), env: process.env });
    const { log, print } = await deliver(await buildPlan(run), run, painter(true, run.env));
    show(run, log + print);
  } catch (thrown) {
    const error = thrown instanceof PlanError ? thrown : describeCrash(thrown);
    const shown = run?.redactedError(error) ?? error;
    process.exitCode = 1;
    if (run) show(run, deliverLog(run, shown.problems));
    for (const problem of shown.problems) annotate(annotateError, problem);
  }
}

void main();
