// A value that only one side of a diff masks must not show in the other side's errors, warnings or log.
import { expect, test } from 'vitest';
import { repository } from '../support/git.js';
import { serve } from '../support/run.js';

const SECRET = 'Zq7Kx9Wv2Lm4Tp';
const masked = `password: ${SECRET}`;
const renamed = `passwd: ${SECRET}`;
const failing = '{{ fail (print "bad " .Data.passwd) }}';
const warning = `passwd: [${SECRET}, "{{ .Env.UNSET }}"]`;

test.each([
  ['a schema error', { 'a.yaml': masked }, { 'a.yaml': renamed, 's.yaml': 'additionalProperties: false' }, 'passwd'],
  ["the working tree's template error", { 'a.yaml': masked }, { 'a.yaml': renamed, 'b.yaml': failing }, 'bad ***'],
  [
    "the revision's template error",
    { 'a.yaml': renamed, 'b.yaml': failing },
    { 'a.yaml': masked, 'b.yaml': '' },
    'bad ***',
  ],
  ['a warning', { 'a.yaml': masked }, { 'a.yaml': warning }, 'UNSET'],
  [
    'a warning, when the revision fails before its secret is known',
    { 'a.yaml': `${masked}\n[` },
    { 'a.yaml': warning },
    'HEAD:a.yaml',
  ],
])('no secret shows in %s', async (_, before, after, shown) => {
  const { diff } = repository({ 'b.yaml': '', 's.yaml': '{}', ...before }, after);
  const { stdout, stderr } = await diff('HEAD --mask password --schema s.yaml --loglevel TRACE a.yaml b.yaml');
  expect(stderr).toContain(shown);
  expect(stdout + stderr).not.toContain(SECRET);
});

test("a download that the working tree's failure aborted doesn't keep the revision's secret unknown", async () => {
  const { url } = await serve({ '/r.yaml': (response) => setTimeout(() => response.end('r: 1'), 300) });
  const { diff } = repository({ 'a.yaml': '', 'b.yaml': masked }, { 'a.yaml': `{{ fail "bad ${SECRET}" }}` });
  const { stderr } = await diff(`HEAD --mask password a.yaml ${url}/r.yaml b.yaml`);
  expect(stderr).toContain('bad ***');
});
