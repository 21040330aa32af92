import { describe, expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

describe('templates that call templates', () => {
  const helpers = '\n{{ define "host" }}${A}: {{ . }}{{ end }}\n{{ define "lacks" }}{{ .Env.NO }}{{ end }}';

  test('a template of an earlier file is part of the later one, placeholders too', async () => {
    const { data } = await loader()({ 'a.tpl': helpers, 'b.yaml': '{{ template "host" 1 }}' }, { interpolate: 'env' });
    expect(data).toEqual({ shop: 1 });
  });

  test('a later definition replaces an earlier one, and those of tpl stay inside it', async () => {
    const text = '{{ define "host" }}own{{ end }}a: {{ tpl `{{ define "host" }}t{{ end }}{{ include "host" . }}` . }}';
    const { data } = await loader()({ 'a.tpl': helpers, 'b.yaml': `${text}\nb: {{ include "host" . }}` });
    expect(data).toEqual({ a: 't', b: 'own' });
  });

  test.each([
    ['fromYaml', 't: {{ .Env.X }}\nn: {{ .Env.N }}'],
    ['fromJson', '{"t": "{{ .Env.X }}", "n": {{ .Env.N }}}'],
  ])('included data stays data through %s', async (read, body) => {
    const X = 'a", "evil": "1\nevil: 1';
    const text = `{{ define "m" }}${body}{{ end }}m: {{ include "m" . | ${read} | toJson }}`;
    expect((await loader()({ 'a.yaml': text }, { env: { X, N: '3' } })).data).toEqual({ m: { n: 3, t: X } });
  });

  test('Handlebars includes and evaluates Go templates, and reaches into a version', async () => {
    const text =
      'a: {{include "n" 1}}\nb: {{tpl "{{ . }}" 2}}\nc: {{#with (semver "4.5.6")}}{{Minor}}{{/with}} {{env "A"}}';
    const { data } = await loader()({ 'a.tpl': '{{ define "n" }}n{{ . }}{{ end }}', 'b.yaml.hbs': text });
    expect(data).toEqual({ a: 'n1', b: 2, c: '5 shop' });
  });

  test.each([
    ['a: {{ include "lacks" . }}', { file: 'a.tpl', line: 3, code: 'missing' }],
    ['\na: {{ include "hots" . }}', { file: 'b.yaml', line: 2, message: expect.stringContaining('"host"') }],
    ['\na: {{ tpl "\\n\\n{{ nope }}" . }}', { file: 'b.yaml', line: 2, message: expect.stringContaining('line 3') }],
    ['{{ $t := "{{ tpl . . }}" }}\na: {{ tpl $t $t }}', { file: 'b.yaml', line: 2, code: 'limit' }],
    ['\n\na: b: {{ template "host" 1 }}', { file: 'b.yaml', line: 3, code: 'syntax' }],
  ])('the place of an error in %j', async (text, problem) => {
    await expect(loader()({ 'a.tpl': helpers, 'b.yaml': text }, { onMissing: 'error' })).rejects.toMatchObject(problem);
  });
});
