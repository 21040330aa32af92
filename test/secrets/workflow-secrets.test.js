import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { action, workspace } from '../support/run.js';
import { masked } from '../support/runner.js';
import { everywhere, S, workflowSecret } from './helpers.js';

test.each([`<a k="${S}"/>`, `it's "${S}"`, `${S}\\&`, `a>${S}\nb&${S}`])(
  "the runner's masks find the workflow secret %j in all that is shown",
  async (secret) => {
    const { dir } = workspace({ 'a.yaml': "a: '{{ .Env.S }}'\nb: '<{{ .Env.S }}'\nl: [{k: '{{ .Env.S }}'}]" });
    const { code, stdout, summary } = await action(
      { files: 'a.yaml', ...everywhere },
      { cwd: dir, env: { S: secret } },
    );
    expect([code, summary.includes(S)]).toEqual([0, true]);
    expect(masked(stdout + summary, secret)).not.toContain(S);
  },
);

cases([
  workflowSecret('workflow secret: tag', 'db:\n  {{ .Env.S }}', `user: app\npassword: !${S}`),
  workflowSecret('workflow secret: parser', '{{ .Env.S }}', `k: >${S}`, { fails: [] }),
  workflowSecret('workflow secret: regex', 'a: {{ regexReplaceAll .Env.S "x" "y" }}', `ab[${S}`, { fails: [] }),
  workflowSecret('workflow secret: tpl', 'a: {{ tpl .Env.S . }}', `ab{{${S}}}`, { fails: [] }),
]);
