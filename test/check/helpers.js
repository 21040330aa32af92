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
export const job = (name, files, steps, outcome, more) => check(name, files, { a: { ...more, steps } }, outcome);
export const passes = (uses) => ({ warns: [`Checked ${uses}`], hides: ['warning'] });
export const skips = (...reasons) => ({ warns: ['Skipped', ...reasons] });
export const findsTypo = { fails: ['has no output "typo"'] };
