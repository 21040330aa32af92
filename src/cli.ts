import manifest from '../package.json' with { type: 'json' };
import { parseArguments } from './command/arguments.ts';
import { helpText } from './command/help.ts';
import { runCommand, startRun } from './command/run-command.ts';
import { PlanError } from './model/errors.ts';
import { systemCode } from './model/problems.ts';
import type { Run } from './run/run.ts';
import { type Paint, painter } from './write/colour.ts';
import { deliverLog } from './write/deliver.ts';
import { describeCrash, terminalText } from './write/problem-text.ts';

const { stdout, stderr, env } = process;
const paintFor = (stream: NodeJS.WriteStream): Paint => painter(stream.isTTY === true && env.TERM !== 'dumb', env);

/**
 * Inside a workflow, masks come first. They go to stderr, which the runner reads too, so that stdout
 * stays the result.
 */
function showNotes(run: Run, notes: string): void {
  for (const secret of env.GITHUB_ACTIONS === 'true' ? run.secrets.masks : []) {
    stderr.write(`::add-mask::${secret.replace(/[%\r\n]/g, encodeURIComponent)}\n`);
  }
  for (const problem of run.warnings()) stderr.write(terminalText(problem, 'warning', paintFor(stderr)));
  stderr.write(notes);
}

async function main(args: readonly string[]): Promise<number> {
  let run: Run | undefined;
  try {
    const invocation = parseArguments(args);
    if (invocation.help || invocation.version) {
      stdout.write(invocation.help ? helpText() : `${manifest.version}\n`);
      return 0;
    }
    run = startRun(invocation, { cwd: process.cwd(), env, stdin: 0 });
    const outcome = await runCommand(invocation, run, paintFor(stdout));
    showNotes(run, outcome.stderr);
    stdout.write(outcome.stdout);
    return 0;
  } catch (thrown) {
    const error = thrown instanceof PlanError ? thrown : describeCrash(thrown);
    const { problems } = run?.redactedError(error) ?? error;
    if (run) showNotes(run, deliverLog(run, problems));
    for (const problem of problems) stderr.write(terminalText(problem, 'error', paintFor(stderr)));
    if (error.code !== 'option' || error.file !== undefined) return 1;
    stderr.write('See load-testplan --help.\n');
    return 2;
  }
}

for (const stream of [stdout, stderr]) {
  // A reader that has seen enough, such as head, is no failure.
  stream.on('error', (error) => {
    if (systemCode(error) !== 'EPIPE') throw error;
  });
}
void main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
