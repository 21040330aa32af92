import { PlanError, type Problem } from '../model/errors.ts';
import type { Run } from '../run/run.ts';
import { screenError } from '../run/screen.ts';
import { deliverLog } from './deliver.ts';
import { describeCrash } from './problem-text.ts';
import { type StreamName, send } from './streams.ts';

export type Severity = 'error' | 'warning';

/** How a door speaks to people. */
export interface Voice {
  readonly stream: StreamName;
  say(problem: Problem, severity: Severity): void;
}

/** The one way to the console for a run's notes and warnings. The masks go first. */
export async function showNotes(run: Run, notes: string, { stream, say }: Voice): Promise<void> {
  await run.registerMasks();
  const sent = send(stream, notes);
  for (const problem of run.warnings()) say(problem, 'warning');
  await sent;
}

/** Shows why a run failed, or failed to start, and returns that error. */
export async function showFailure(thrown: unknown, run: Run | undefined, voice: Voice): Promise<PlanError> {
  const error = screenError(thrown instanceof PlanError ? thrown : describeCrash(thrown), run?.secrets);
  // Where the stream is broken, the exit code is all that can be told.
  if (run) await showNotes(run, deliverLog(run, error.problems), voice).catch(() => {});
  for (const problem of error.problems) voice.say(problem, 'error');
  return error;
}
