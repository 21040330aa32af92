// Real git repositories in temporary folders.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { command, workspace } from './run.js';

/** Lets commits, line ends and local submodules work the same whatever the machine's git configuration is. */
const SETTINGS = [
  'core.autocrlf=false',
  'user.name=t',
  'user.email=t@example.com',
  'commit.gpgsign=false',
  'protocol.file.allow=always',
];

/** Runs git and returns its standard output. Throws if it fails. */
export function git(cwd, ...args) {
  const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
  return execFileSync('git', [...settings, ...args], { cwd, stdio: 'pipe', encoding: 'utf8' });
}

/**
 * Creates a repository with the files `before` committed, and `after` as uncommitted changes.
 * Both are { path: content }, where null deletes the file and { linkTo } makes a symbolic link.
 * `change` and `commit` add more history, and `diff` runs `load-testplan diff` in the subfolder `from`.
 * The repository is the folder `repo` of a temporary folder, so `..` is free for clones.
 */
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
