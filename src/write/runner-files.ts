import { planError } from '../model/problems.ts';
import type { Environment } from '../run/variables.ts';
import type { FileChange } from './files/index.ts';

/** The variables in which the runner names the files that it reads after a step. */
export type RunnerFile = 'GITHUB_OUTPUT' | 'GITHUB_ENV' | 'GITHUB_STEP_SUMMARY';

/** The change that appends text to such a file. Outside a workflow it throws, and names `neededBy`. */
export function appendToRunnerFile(variable: RunnerFile, text: string, neededBy: string, env: Environment): FileChange {
  const path = env[variable];
  if (path) return { path, text, how: 'append' };
  throw planError('write', `${neededBy} needs the file that ${variable} names, and only a workflow's step has one.`);
}
