// Confirms the caveats that docs/security.md lists as not guaranteed.
import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const plan = (name, text, env, outputs, more) => ({ name, files: { 'a.yaml': text }, env, outputs, ...more });
const ADDS_KEY = 'x\nb: 2';

describe('what is not guaranteed', () =>
  cases([
    plan('tpl makes its text code', 'a: {{ tpl .Env.T . }}', { T: '{{ .Env.S }}', S: 's' }, { a: 's' }),
    plan('raw can bring a working tag', 'a: {{ raw .Env.T }}', { T: '!env S', S: 's' }, { a: 's' }),
    plan('indent pastes data', 'a: {{ .Env.T | indent 0 }}', { T: ADDS_KEY }, { a: 'x', b: '2' }),
    plan(
      'fromYaml reads the data in a printf',
      'm: {{ printf "a: %s" .Env.T | fromYaml | toJson }}',
      { T: ADDS_KEY },
      { m_a: 'x', m_b: '2' },
    ),
    plan('nindent pastes data', 'm: {{ .Env.T | nindent 2 }}', { T: 'b: 2' }, { m_b: '2' }),
    plan('data in the first column adds keys at the top', 'a: 1\n{{ .Env.T }}', { T: 'b: 2' }, { a: '1', b: '2' }),
    {
      name: 'data alone on its line opens a TOML table',
      files: { 'a.toml': '[m]\n{{ .Env.T }}' },
      env: { T: '[n]\nb = 2' },
      outputs: { n_b: '2' },
    },
    plan(
      'unquoted data may be typed',
      'a: {{ .Env.T }}\nq: "{{ .Env.T }}"',
      { T: '{b: 1}' },
      { a_b: '1', q: '{b: 1}' },
    ),
    plan(
      'a printed key and values choose variables',
      '"{{ .Env.K }}": 1',
      { K: 'LD_PRELOAD' },
      { LD_PRELOAD: '1', BASH_ENV: '2' },
      {
        with: { set_env: true, values: 'BASH_ENV: 2' },
        warns: ['LD_PRELOAD', 'BASH_ENV'],
      },
    ),
    plan(
      'env_prefix rules those out',
      'PATH: 1',
      {},
      { PATH: '1' },
      { with: { set_env: true, env_prefix: 'APP' }, exported: { APP_PATH: '1' }, warns: false },
    ),
  ]));
