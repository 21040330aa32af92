import { posix } from 'node:path';
import { type FunctionTable, fixed } from '../call.ts';

function directory(path: string): string {
  const cleaned = posix.normalize(path.slice(0, path.lastIndexOf('/') + 1));
  return cleaned.length > 1 ? cleaned.replace(/\/$/, '') : cleaned;
}

export const pathFunctions: FunctionTable = {
  base: fixed(['string'], ([path]) => (path === '' ? '.' : posix.basename(path) || '/')),
  dir: fixed(['string'], ([path]) => directory(path)),
  ext: fixed(['string'], ([path]) =>
    path.lastIndexOf('.') > path.lastIndexOf('/') ? path.slice(path.lastIndexOf('.')) : '',
  ),
};
