// `quote` and `toJson` in formats that don't know Go's escapes.
import { expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

const X = 'https://h/?a=1&b=<2> $HOME ${A} `x` "q" \'s\' #c ;d \\ \t\n\r\x07\x1b\u2028é🚀';

test.each([
  ['a.env.tmpl', 'k={{ quote .Env.X }}', X],
  ['a.env.tmpl', 'export k={{ toJson .Env.X }} # comment', X],
  ['a.env.tmpl', '{{ printf "k=%+q\\n" .Env.X }}', X],
  ['a.env.tmpl', 'k={{ toJson (dict "a" "&") }}', '{"a":"\\u0026"}'],
  ['a.env.tmpl', 'k={{ toJson (dict "a" "&") | quote }}', '{"a":"\\u0026"}'],
  ['a.env.tmpl', 'k={{ toJson "\\"&" | squote }}', '"\\"\\u0026"'],
  ['a.env.tmpl', '{{ printf "k=\\"C:\\\\bin%s\\"" "!" }}', 'C:\\bin!'],
  ['a.env.hbs', 'k={{toJson Env.X}}', X],
  ['my.cnf', 'k = {{ toJson .Env.X }}\nskip-networking', X],
  ['my.cnf', 'k = {{ squote .Env.X }}\nskip-networking', X],
  ['a.properties', 'k={{ quote .Env.X }}', `"${X}"`],
  ['a.ini', 'k = {{ toJson "a&b" }}\nother = not toml', '"a\\u0026b"'],
])('%s: %s', async (name, text, expected) => {
  const { data, warnings } = await loader()({ [name]: text }, { env: { X, A: 'a' }, interpolate: 'env' });
  expect([data.k, warnings]).toEqual([expected, []]);
});
