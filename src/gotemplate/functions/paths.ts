// Sprig's path functions, which follow Go's `path` package and so always use forward slashes.
import { posix } from 'node:path';
import { type FunctionTable, fixed } from '../call.ts';

/** Go's `path.Clean`, which unlike Node's `normalize` removes a trailing slash. */
function clean(path: string): string {
  const cleaned = posix.normalize(path);
  return cleaned.length > 1 ? cleaned.replace(/\/$/, '') : cleaned;
}

export const pathFunctions: FunctionTable = {
  base: fixed(['string'], ([path]) => (path === '' ? '.' : posix.basename(path) || '/')),
  dir: fixed(['string'], ([path]) => clean(path.slice(0, path.lastIndexOf('/') + 1))),
  clean: fixed(['string'], ([path]) => clean(path)),
  isAbs: fixed(['string'], ([path]) => path.startsWith('/')),
  ext: fixed(['string'], ([path]) =>
    path.lastIndexOf('.') > path.lastIndexOf('/') ? path.slice(path.lastIndexOf('.')) : '',
  ),
};
