// Paths that Node would turn into an unintended file on Windows. It would write `/dev/stdout` to `D:\dev\stdout`, `NUL`
// to a file of that name which few programs can delete, and `run-12:30.log` to a hidden NTFS stream of `run-12`.
import { win32 } from 'node:path';

/** The file descriptor that each name stands for. Null discards the text. */
const DEVICES: ReadonlyMap<string, number | null> = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
  ['/dev/null', null],
  ['nul', null],
]);

/** The descriptor for a device's name, null for the null device, and undefined for any other path. */
export function descriptorOnWindows(path: string): number | null | undefined {
  return DEVICES.get(path.toLowerCase());
}

/** Throws if a name in the path has a character that Windows forbids. The root, such as `C:\` or `\\?\C:\`, may. */
export function checkWindowsPath(path: string): void {
  const character = /[<>:"|?*]/.exec(path.slice(win32.parse(path).root.length))?.[0];
  if (character) throw new Error(`Windows allows no ${character} in the name of a file or folder. Leave it out`);
}
