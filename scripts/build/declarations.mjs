import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Writes the `.d.ts` files that src/index.ts imports, directly or not. Internal modules get none. */
export function writeDeclarations(target) {
  const all = mkdtempSync(join(tmpdir(), 'declarations-'));
  const flags = [
    '--noEmit',
    'false',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--rootDir',
    '.',
    '--outDir',
    all,
  ];
  try {
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
    const reached = new Set(['index']);
    for (const module of reached) {
      const text = readFileSync(join(all, 'src', `${module}.d.ts`), 'utf8').replace(
        /from ['"](\.[^'"]+)\.ts['"]/g,
        (_, path) => {
          reached.add(join(dirname(module), path));
          return `from '${path}.js'`;
        },
      );
      mkdirSync(join(target, dirname(module)), { recursive: true });
      writeFileSync(join(target, `${module}.d.ts`), text);
    }
  } finally {
    rmSync(all, { recursive: true });
  }
}
