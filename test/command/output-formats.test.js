import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { CLI, command, execute, isWindows, workspace } from '../support/run.js';

const awkward = { s: 'it\'s "$x" `y` \\ {{ z }}\n#2\n', n: 1.5, l: [{ a: 1 }, { a: [] }], m: { 'a b': { c: true } } };

describe('formats', () => {
  test.each(['yaml', 'json', 'json5', 'toml'])('%s loads again', async (format) => {
    const { dir: cwd, write } = workspace({ 'empty.yaml': '' });
    write(
      `o.${format}`,
      (await command(['--format', format, '--values', JSON.stringify(awkward), 'empty.yaml'], { cwd })).stdout,
    );
    expect(JSON.parse((await command(['--format', 'json', `o.${format}`], { cwd })).stdout)).toEqual(awkward);
  });

  test('dotenv loads again', async () => {
    const { dir: cwd, write } = workspace({ 'empty.yaml': '', 'a.yaml': 'a: "{{ .Env.s }}"' });
    write(
      '.env',
      (await command(['--format', 'dotenv', '--values', JSON.stringify(awkward), 'empty.yaml'], { cwd })).stdout,
    );
    expect((await command(['get', 'a', '--interpolate', 'bare', '.env', 'a.yaml'], { cwd })).stdout).toBe(
      `${awkward.s}\n`,
    );
  });

  const inBash = (script, files, env) =>
    execute('bash', ['--norc', '-o', 'pipefail', '-c', script], {
      cwd: workspace(files).dir,
      env: { NODE: process.execPath, CLI, ...env },
    });

  test.skipIf(isWindows)('shell is safe to eval', async () => {
    const script = 'eval "$("$NODE" "$CLI" --format shell --key-style verbatim a.yaml)"; printf %s "$a_b"';
    expect((await inBash(script, { 'a.yaml': 'a;b: "{{ .Env.X }}"' }, { X: awkward.s })).stdout).toBe(awkward.s);
  });

  test.skipIf(isWindows)('a dump to /dev/stdout adds to the file that it stands for', async () => {
    const script = 'echo first > log; "$NODE" "$CLI" a.yaml --yaml /dev/stdout >> log; cat log';
    expect((await inBash(script, { 'a.yaml': 'a: 1' })).stdout).toBe("first\na: 1\na='1'\n");
  });

  test.skipIf(isWindows)('a closed pipe is quiet', async () => {
    const files = { 'a.yaml': 'a: {{ repeat 500000 "x\\n" | quote }}' };
    expect(await inBash('"$NODE" "$CLI" a.yaml | head -n 1', files)).toEqual({ code: 0, stdout: "a='x\n", stderr: '' });
  });

  cases([
    {
      name: 'TOML has no null',
      cli: ['--format', 'toml', '-'],
      stdin: 'a: 1\nb:',
      fails: ['stdin:2', 'null'],
      stdout: '',
    },
  ]);
});
