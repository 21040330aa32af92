import { load } from 'js-yaml';
import { stringify as toToml } from 'smol-toml';
import { lines } from './lines.mjs';

const times = (count, make) => lines(count, make, '');

/** Ten keys: five scalars, a short list, and four in nested maps. */
const section = (n) => `section${n}:
  name: service-${n}
  replicas: ${n % 7}
  enabled: ${n % 2 === 0}
  image: "registry.example.com/team/app:${n}"
  timeout: 30s
  tags:
    - smoke
    - linux
    - fast
  database:
    host: db-${n}.example.com
    port: 5432
    pool:
      size: 10
      label: pool-${n}-end
`;

const plain = (keys, runs) => ({
  name: `${keys.toLocaleString('en')} keys`,
  files: { 'plan.yaml': times(keys / 10, section) },
  format: 'YAML',
  lastValue: `pool-${keys / 10 - 1}-end`,
  runs,
});

/** The plan of 100,000 keys in another format. */
function converted(format, write) {
  const plan = plain(100_000, 7);
  const files = { [`plan.${format.toLowerCase()}`]: write(load(plan.files['plan.yaml'])) };
  return { ...plan, name: `${plan.name} as ${format}`, files, format };
}

const templated = {
  name: 'five templated layers',
  format: 'Go templates',
  env: { STAGE: 'qa', GITHUB_REPOSITORY: 'acme/shop', GITHUB_SHA: 'f00dfeed12345678' },
  files: {
    '1.yaml': times(10, section),
    '2.yaml': times(10, (n) => `section${n}:\n  image: '{{ .Github.Repository }}:{{ slice .Github.SHA 0 7 }}'\n`),
    '3.yaml': `urls:\n{{- range $name, $s := .Data }}\n  {{ $name }}: tcp://{{ $s.database.host }}:{{ $s.database.port }}\n{{- end }}\n`,
    '4.json': '{"stage": "{{ .Env.STAGE }}", "replicas": {{ if eq .Env.STAGE "prod" }}3{{ else }}1{{ end }}}',
    '5.yaml': 'report: {{ printf "%s-%v-end" .Data.stage .Data.replicas }}\n',
  },
  lastValue: 'qa-1-end',
  runs: 41,
};

export const PLANS = [
  plain(100, 41),
  plain(10_000, 21),
  plain(100_000, 7),
  templated,
  converted('JSON', (data) => JSON.stringify(data, null, 2)),
  converted('TOML', toToml),
];
