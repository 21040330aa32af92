export const CHECKOUT = { uses: 'actions/checkout@v5' };
export const plan = (inputs, more) => ({
  id: 'p',
  uses: 'o/load-testplan@v1',
  with: { set_output: true, ...inputs },
  ...more,
});
export const reading = (...names) => ({ run: names.map((name) => `echo \${{ steps.p.outputs.${name} }}`).join('\n') });

/** JSON is YAML too. `outcome` is what the command must say. */
export const check = (name, files, jobs, outcome, on = 'push') => ({
  name,
  beside: { ...files, '.github/workflows/ci.yml': JSON.stringify({ on, jobs }, null, 1) },
  cli: ['check', '.github/workflows/ci.yml'],
  ...outcome,
});
/** A workflow in YAML. `jobs` is the text under `jobs:`, which starts on line 3. */
export const yaml = (name, files, jobs, outcome) => ({
  ...check(name, files, {}, outcome),
  beside: { ...files, '.github/workflows/ci.yml': `on: push\njobs:${jobs}` },
});
/** The command fails with exactly these errors, in this order. Each is a text that its line must contain. */
export const errors = (...texts) => ({
  fails: texts,
  check({ stderr }, assert) {
    const lines = stderr.split('\n').filter((line) => line.includes(': error: '));
    assert.deepEqual(
      lines.map((line, index) => (line.includes(texts[index]) ? texts[index] : line)),
      texts,
    );
  },
});
export const job = (name, files, steps, outcome, more) => check(name, files, { a: { ...more, steps } }, outcome);
export const passes = (uses) => ({ warns: [`Checked ${uses}`], hides: ['warning'] });
export const skips = (...reasons) => ({ warns: ['Skipped', ...reasons] });
export const findsTypo = { fails: ['has no output "typo"'] };
