import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { command, workspace } from './run.js';

export const SETTINGS = [
  'user.name=t',
  'user.email=t@example.com',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
];

export function git(cwd, ...words) {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...words], { cwd, stdio: 'pipe', encoding: 'utf8' });
}

/** A repository in the folder `repo`, with `before` committed and `after` on top. Null removes a file. */
export function repository(before, after = {}) {
  const space = workspace({ 'repo/.keep': '' });
  const dir = join(space.dir, 'repo');
  const change = (files) => {
    for (const [name, content] of Object.entries(files)) {
      const path = join(dir, name);
      rmSync(path, { force: true, recursive: true });
      mkdirSync(dirname(path), { recursive: true });
      if (content?.linkTo) symlinkSync(content.linkTo, path);
      else if (content !== null) space.write(join('repo', name), content);
    }
  };
  const commit = () => [git(dir, 'add', '.'), git(dir, 'commit', '-m', 'change')];
  git(dir, 'init');
  change(before);
  commit();
  change(after);
  const diff = (args, { from = '.', ...options } = {}) =>
    command(['diff', ...args.split(' ')], { cwd: join(dir, from), ...options });
  return { dir, change, commit, diff };
}
