import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';

/**
 * The path as the disk spells it. Windows and macOS open `CI/App.yaml` for `ci/app.yaml`, but the search for its
 * profile files and the lookup in a git revision compare names exactly. Symbolic links are not resolved.
 */
export function spelledAsOnDisk(path: string, cwd: string): string {
  if (process.platform === 'linux') return path;
  try {
    // Going by way of `cwd` keeps its spelling, which may hold a link or a short name such as RUNNER~1.
    const spelled = resolve(cwd, relative(realpathSync.native(cwd), realpathSync.native(path)));
    return folded(spelled) === folded(path) ? spelled : path;
  } catch {
    // The caller reports a path that is missing or can't be read.
    return path;
  }
}

/** macOS also ignores the difference between Unicode's composed and decomposed forms. */
function folded(path: string): string {
  return path.normalize().toLowerCase();
}
