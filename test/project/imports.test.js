import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/run.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('imports run one way, along the pipeline', () => {
  const order = /^(?:model.*)$/m.exec(read('docs/architecture.md'))[0].split(' ← ');
  const rank = (path) => order.findIndex((names) => names.split(', ').includes(path.split(sep)[0]));
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((path) => /(?<!\.d)\.ts$/.test(path));
  for (const path of sources) {
    expect(rank(path), path).toBeGreaterThanOrEqual(0);
    for (const [, target] of read(join('src', path)).matchAll(/(?:from |import\()'(\.[^']+\.ts)'/g)) {
      expect(rank(normalize(join(dirname(path), target))), `${path} imports ${target}`).toBeLessThanOrEqual(rank(path));
    }
  }
});
