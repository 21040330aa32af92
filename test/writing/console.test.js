import { describe, expect } from 'vitest';
import { cases } from '../support/cases.js';

describe('what is shown', () =>
  cases([
    {
      name: 'a key is no command',
      files: { 'a.yaml': '"::add-path::x": {"##[debug]": "\\n \\u00a0::debug::y\\e[2J"}' },
      with: { key_style: 'verbatim', set_print: true, loglevel: 'TRACE' },
      hides: ['\u001b[2J'],
    },
    {
      name: 'a summary stays under 1 MiB',
      files: { 'a.yaml': () => Array.from({ length: 20_000 }, (_, i) => `key${i}: <value>`).join('\n') },
      with: { summary: true },
      check: (r, assert) => assert(Buffer.byteLength(r.summary) < 1 << 20 && /\d+ more keys/.test(r.summary)),
    },
    { name: 'a quiet run prints nothing', files: { 'a.yaml': 'a: 1' }, stdout: '' },
    {
      name: 'a log file has the failure',
      files: { 'a.yaml': 'a: [' },
      with: { logfile: 'logs/run.log' },
      fails: [],
      check: (r) =>
        expect(JSON.parse(r.read('logs/run.log'))).toMatchObject({ level: 'error', file: 'a.yaml', line: 1 }),
    },
    {
      name: 'NODE_OPTIONS warns',
      files: { 'a.yaml': 'node: {options: x}' },
      with: { set_env: true },
      warns: ['node_options'],
    },
  ]));

cases([
  {
    name: 'commands in the print',
    files: { 'a.yaml': 'a: "x\\n::y ##[z] \\e"' },
    with: { set_print: true },
    prints: ['x\n\\::y ##\\[z] \\x1b'],
  },
]);
