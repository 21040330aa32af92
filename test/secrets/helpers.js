import { masked } from '../support/runner.js';

export const S = 'hunter2x';
export const MASK = '**.password';

export const byAction = (name, files, inputs, more) => ({
  name,
  files,
  with: { set_print: true, summary: true, ...inputs },
  hides: [S],
  ...more,
});
export const byCommand = (name, cli, beside, more) => ({ name, cli, beside, hides: [S], ...more });
export const workflowSecret = (name, plan, secret, more) => ({
  name,
  files: { 'a.yaml': plan },
  env: { S: secret },
  check(r, assert) {
    assert.notEqual(r.commands.length, 0);
    assert.doesNotMatch(masked(r.commands.map(({ data }) => data).join('\n'), secret), /hunter2x/);
  },
  ...more,
});

export const masks = ({ commands }) => commands.filter(({ name }) => name === 'add-mask').map(({ data }) => data);
export const registers = (expected) => (r, assert) => assert.deepEqual(masks(r).sort(), expected);
export const everywhere = { set_print: true, summary: true, loglevel: 'trace', generate_job: true };
export const hidden = (name, files, inputs, more) => ({
  name,
  files,
  with: { mask: '**.password', ...everywhere, ...inputs },
  hides: [S],
  ...more,
});
