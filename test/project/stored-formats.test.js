// Each folder in stored/ is one format version: a plan, and what the release that began the version wrote for it.
// Those files are never made again.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { action, ROOT, workspace } from '../support/run.js';

const STORED = join(ROOT, 'test/stored');

describe.each(readdirSync(STORED))('format version %s', (version) => {
  const load = async (inputsFor) => {
    const { dir, read } = workspace();
    cpSync(join(STORED, version), dir, { recursive: true });
    const { outputs, stdout } = await action(inputsFor(read), { cwd: dir });
    expect(outputs, stdout).toEqual(JSON.parse(read('outputs.json')));
    return read;
  };

  test.each(['base.yaml, layer.yaml', 'dump.yaml', 'dump.json'])('%s opens whole', async (files) => {
    const read = await load(() => ({ files, set_output: true, json: 'again.json' }));
    expect(read('again.json')).toBe(read('dump.json'));
  });

  test('the generated job still runs, and gives every output that it declares', async () => {
    const job = (read) => parse(read('job_load_testplan.yml')).jobs.load_testplan;
    const read = await load((read) => job(read).steps.at(-1).with);
    expect(Object.keys(job(read).outputs)).toEqual(Object.keys(JSON.parse(read('outputs.json'))));
  });
});
