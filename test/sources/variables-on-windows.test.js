import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { isWindows } from '../support/run.js';

const onWindows = { RUNNER_OS: 'Windows', Stage: 'qa' };

describe('variables on Windows ignore case', () =>
  cases([
    {
      name: 'in templates, placeholders, tags and overrides',
      files: {
        'a.yaml': 'go: {{ .Env.STAGE }} {{ index .Env "stage" }} {{ hasKey .Env "sTAGE" }}\np: ${STAGE}\nt: !env STAGE',
        'b.yaml.hbs': 'h: "{{Env.STAGE}}"\nstage:',
      },
      env: onWindows,
      with: { interpolate: 'env', env_override: 'nulls' },
      outputs: { go: 'qa qa true', p: 'qa', t: 'qa', h: 'qa', stage: 'qa' },
      warns: false,
    },
    {
      name: 'between dotenv files and the environment, and keep their first spelling',
      files: {
        'a.env': 'STAGE=dev\nRegion=eu',
        'b.env': 'REGION=us',
        'a.yaml':
          'a: {{ range $k, $v := .Env }}{{ if has (lower $k) (list "stage" "region") }}{{ $k }}={{ $v }};{{ end }}{{ end }}',
      },
      env: onWindows,
      outputs: { a: 'Region=us;Stage=qa;' },
    },
    {
      name: 'but not elsewhere',
      skip: isWindows,
      files: { 'a.env': 'STAGE=dev', 'a.yaml': 'a: {{ .Env.STAGE }} {{ .Env.Stage }} {{ hasKey .Env "stage" }}' },
      env: { ...onWindows, RUNNER_OS: 'Linux' },
      outputs: { a: 'dev qa false' },
    },
  ]));
