import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadPlan } from '../../dist/index.js';
import { git, repository } from '../support/git.js';
import { workspace } from '../support/run.js';

export const PACKAGES = { 'pkgs/api/main.js': 'api', 'pkgs/old/main.js': 'old', 'pkgs/web/main.js': 'web' };
export const ALL_PACKAGES = ['pkgs/api', 'pkgs/old', 'pkgs/web'];

/** The result of each call, such as `glob "*"`, in a plan that may read the repository, and the plan's warnings. */
export async function ask(cwd, calls, { env, ...options } = {}) {
  const template = `answers:\n${calls.map((call) => `- {{ ${call} | toJson }}\n`).join('')}`;
  const { PATH, SYSTEMROOT } = process.env;
  const plan = await loadPlan({ template, readRepo: true, cwd, env: { PATH, SYSTEMROOT, ...env }, ...options });
  return { answers: plan.data.answers, warnings: plan.warnings.map(({ message }) => message) };
}

/** The variables with which the runner describes an event. */
export function eventEnv(name, payload) {
  const path = join(workspace().dir, 'event.json');
  writeFileSync(path, JSON.stringify({ repository: { default_branch: 'main' }, ...payload }));
  return { GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path };
}

/** A repository on the branch `main`, whose first commit holds `files`. `add` commits changes and returns the commit. */
export function history(files = PACKAGES) {
  const { dir, change, commit } = repository(files);
  git(dir, 'branch', '-M', 'main');
  const head = () => git(dir, 'rev-parse', 'HEAD').trim();
  const add = (changes) => {
    change(changes);
    commit();
    return head();
  };
  /** Clones it into `path` of a new workspace, and returns that workspace. */
  const clone = (flags, path = '.') => {
    const target = join(workspace().dir, 'workspace');
    mkdirSync(target);
    git(target, 'clone', '--quiet', ...flags, pathToFileURL(dir).href, path);
    return target;
  };
  return { dir, first: head(), change, add, clone, git: (...words) => git(dir, ...words) };
}
