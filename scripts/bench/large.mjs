// Plans near the limits, each run once under a heap of 1.5 GB.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { lines } from './lines.mjs';

const MAX_SECONDS = 30;
const REPORT_PEAK = 'process.on("exit", () => require("fs").writeSync(2, String(process.resourceUsage().maxRSS)));';

/** Base 36 keeps the keys short, so that the files stay under the limit of a source's size. */
const keyLines = (count, make, separator) => lines(count, (n) => make(n.toString(36)), separator);

/** A name, the file's suffix, its text, and whether it is over a limit. */
const PLANS = [
  ['YAML, 1.9 million keys', 'yaml', () => keyLines(1_900_000, (n) => `k${n}: 1`)],
  ['YAML, 1 million keys below one anchor', 'yaml', () => `a: &a\n${keyLines(1_000_000, (n) => ` k${n}: 1`)}`],
  ['JSON, 1.9 million keys', 'json', () => `{${keyLines(1_900_000, (n) => `"k${n}":1`, ',')}}`],
  ['JSON5, 1.9 million keys without quotes', 'json5', () => `{${keyLines(1_900_000, (n) => `k${n}:1`, ',')}}`],
  ['TOML, 1.9 million keys', 'toml', () => keyLines(1_900_000, (n) => `k${n}=1`)],
  ['TOML, 1.9 million tables', 'toml', () => keyLines(1_900_000, (n) => `[k${n}]`)],
  ['Properties, 1.9 million keys', 'properties', () => keyLines(1_900_000, (n) => `k${n}=1`)],
  ['INI, 1.9 million keys', 'ini', () => `[s]\n${keyLines(1_900_000, (n) => `k${n}=x`)}`],
  ['Dotenv, 1.9 million keys', 'env', () => keyLines(1_900_000, (n) => `k${n}=x`)],
  ['300,000 printed keys and values', 'yaml', () => '{{ range until 300000 }}k{{ . }}: {{ $.Env.TEXT }}\n{{ end }}'],
  ['3 million prints in one value', 'yaml', () => 'a: "{{ range until 3000000 }}{{ $.Env.TEXT }}{{ end }}"'],
  ['20,000 Handlebars mustaches', 'yaml.hbs', () => keyLines(20_000, (n) => `k${n}: {{Env.TEXT}}`)],
  ['YAML, 2.1 million keys, refused', 'yaml', () => keyLines(2_100_000, (n) => `k${n}: 1`), true],
];

/** Prints a table, and sets the exit code where a plan takes too long. */
export function printLargePlans(folder) {
  const reporter = join(folder, 'peak.cjs');
  writeFileSync(reporter, REPORT_PEAK);
  console.log('| Plan | Seconds | MB |\n|---|--:|--:|');
  for (const [name, suffix, make, isRefused = false] of PLANS) {
    const [file, output] = [join(folder, `large.${suffix}`), join(folder, 'output')];
    writeFileSync(file, make());
    writeFileSync(output, '');
    const env = { INPUT_FILES: file, INPUT_SET_OUTPUT: 'true', GITHUB_OUTPUT: output, TEXT: "it's" };
    const args = ['--max-old-space-size=1536', '--require', reporter, resolve('dist/action.cjs')];
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
    const seconds = (performance.now() - start) / 1000;
    const isRight = isRefused ? status === 1 && stdout.includes('limit') : status === 0;
    console.log(
      `| ${name} | ${seconds.toFixed(0)} | ${isRight ? Math.round((Number(stderr) * 1024) / 1e7) * 10 : 'failed'} |`,
    );
    if (!isRight || seconds > MAX_SECONDS) process.exitCode = 1;
  }
}
