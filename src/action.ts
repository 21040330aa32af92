import { error as annotateError, getInput, notice, setSecret, warning } from '@actions/core';
import { buildPlan } from './load/plan.ts';
import { formatProblem, type Problem } from './model/errors.ts';
import { messageOf } from './model/problems.ts';
import { readOptions } from './options/read.ts';
import { inputName } from './options/table.ts';
import { Run } from './run/run.ts';
import { isRemote } from './source/prefixes.ts';
import { colourizer } from './write/console/colour.ts';
import { type ProblemPrinter, type Severity, showFailure, showLogAndWarnings } from './write/console/console.ts';
import { escapeWorkflowCommands } from './write/console/escape-commands.ts';
import { excerptLines } from './write/console/problem-text.ts';
import { openStream, send } from './write/console/streams.ts';
import { whyNothingIsWritten } from './write/no-output-notice.ts';
import { writeResults } from './write/results.ts';

function annotate(problem: Problem, severity: Severity): void {
  const { file, line, column } = problem;
  const text = [formatProblem(problem), ...excerptLines(problem)].join('\n');
  // The runner masks an annotation's text but not its file, and a URL may hold a workflow's secret.
  const inWorkspace = isRemote(file ?? '') ? undefined : file;
  openStream('stdout');
  (severity === 'error' ? annotateError : warning)(escapeWorkflowCommands(text), {
    file: inWorkspace,
    startLine: line,
    startColumn: column,
  });
}

function sendMasks(masks: readonly string[]): Promise<void> {
  openStream('stdout');
  for (const mask of masks) setSecret(mask);
  return send('stdout', '');
}

function complainOfStdout(error: unknown): void {
  openStream('stderr').write(`${messageOf(error)}\n`);
}

const printer: ProblemPrinter = { stream: 'stdout', print: annotate };

async function main(): Promise<void> {
  let run: Run | undefined;
  try {
    const options = readOptions((option) => getInput(inputName(option), { trimWhitespace: false }), inputName);
    run = new Run(options, { cwd: process.cwd(), env: process.env, sendMasks });
    const plan = await buildPlan(run);
    const { log, print } = await writeResults(plan, run, colourizer(true, run.env));
    // The values have been delivered, so a log that can't take the print doesn't fail the step.
    await showLogAndWarnings(run, log + print, printer).catch(complainOfStdout);
    const reason = whyNothingIsWritten(plan, options);
    if (reason) {
      openStream('stdout');
      notice(reason);
    }
  } catch (thrown) {
    process.exitCode = 1;
    await showFailure(thrown, run, printer);
    await send('stdout', '').catch(complainOfStdout);
  }
}

// A part of the bundle that loads late needs this file's exports, which come after its last statement.
void Promise.resolve().then(main);
