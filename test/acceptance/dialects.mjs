// Dotenv, INI, Spring and `text:`. The answers are those of the tool that owns the file, or of its common parsers.
export const warned = (r) => (r.commands ? r.commands.some((c) => c.name === 'warning') : /warning/.test(r.stderr));
/** Where parsers disagree, the right values and a warning are both fine. Silence with other values is not. */
export const rightOrWarns = (expected) => (r, assert) => warned(r) || assert.deepEqual(r.outputs, expected);
export const one = (name, file, text, more) => ({ name, files: { [file]: text }, ...more });
const SPRING = 'server:\n  port: 80\n---\nspring.config.activate.on-profile: qa\nserver.port: 81\n';
const TAB = 'make: |\n  all:\n  \techo\n';

export default [
  one('dotenv: an escaped apostrophe', '.env', "MOTD='We\\'re live'\n", {
    check: (r, assert) => assert.match(r.outputs.MOTD, /^We\\?'re live$/),
  }),
  one('dotenv: a bare quote inside quotes', '.env', `MOTD='We're live'\nOPTS="{"a":"b"}"\n`, {
    check: rightOrWarns({ MOTD: "We're live", OPTS: '{"a":"b"}' }),
  }),
  one('dotenv: backticks over several lines', '.env', 'CFG=`{\n  "note": "it\'s on"\n}`\nLAST=1\n', {
    outputs: { CFG: '{\n  "note": "it\'s on"\n}', LAST: '1' },
    warns: false,
  }),
  one('dotenv: a last backslash swallows no line in silence', '.env', 'P="C:\\dir\\"\nQ=1\nR="x"\n', {
    check: rightOrWarns({ P: 'C:\\dir\\', Q: '1', R: 'x' }),
  }),
  {
    name: 'dotenv: a reference in a value that is a key',
    files: { '.env': 'PORT=1000\nURL=http://app:$(PORT)\n', '.env.local': 'PORT=2000\n' },
    with: { interpolate: 'refs' },
    check: rightOrWarns({ PORT: '2000', URL: 'http://app:2000' }),
  },

  one('ini: sections of bare words', 'hosts', '[web]\nalpha\nbeta.example.com\n\n[db]\ngamma\n', {
    outputs: { web_alpha: '', web_beta_example_com: '', db_gamma: '' },
  }),
  one('ini: .npmrc', '.npmrc', '; ours\n@acme:registry=https://npm.example.com/\nsave-exact=true\n', {
    json: { '@acme:registry': 'https://npm.example.com/', 'save-exact': true },
  }),
  one(
    'ini: platformio.ini has comments after values',
    'platformio.ini',
    '[env:demo]\nboard = uno ; the small one\nlib_deps =\n  acme/led@1.0  ; lights\n',
    { outputs: { env_demo_board: 'uno', env_demo_lib_deps: 'acme/led@1.0' } },
  ),
  one(
    'ini: php.ini has quotes and lists',
    'php.ini',
    '[PHP]\nmemory_limit = 128M\ndefault_charset = "UTF-8"\next[] = curl\next[] = intl\n',
    { outputs: { PHP_memory_limit: '128M', PHP_default_charset: 'UTF-8', PHP_ext: 'curl\nintl' } },
  ),
  one(
    'ini: git continues no value by indentation',
    '.gitmodules',
    '[submodule "a"]\n\turl = https://example.com/a\n    branch = main\n',
    { json: { 'submodule "a"': { url: 'https://example.com/a', branch: 'main' } } },
  ),
  one('ini: an unknown owner, and what may be a comment', 'app.ini', '[app]\nname = My shop  ; checked\n', {
    outputs: { app_name: 'My shop  ; checked' },
    warns: ['line=2'],
    again: { with: { files: 'ini:app.ini' }, warns: false },
  }),
  one('ini: a repeated key', 'app.service', '[Service]\nExecStart=/bin/first\nExecStart=/bin/second\n', {
    warns: ['ExecStart'],
  }),
  one("formats: nginx's syntax is not called HCL", 'nginx.conf', 'user www;\nevents {\n  worker_connections 64;\n}\n', {
    fails: ['nginx.conf'],
    check: (r, assert) => assert.doesNotMatch(r.stdout, /looks like HCL, which/),
  }),

  one('dotted keys: a later dotted key overrides the nested one', 'application.yml', SPRING, {
    with: { profiles: 'qa' },
    outputs: { server_port: '81' },
  }),
  {
    name: 'dotted keys: get gives the later value',
    beside: { 'application.yml': SPRING },
    cli: ['get', 'server.port', '--profiles', 'qa', 'application.yml'],
    stdout: '81\n',
  },
  {
    name: 'dotted keys: properties over a YAML key with dots',
    files: { 'a.yml': 'logging:\n  level:\n    org.shop: INFO\n', 'b.properties': 'logging.level.org.shop=DEBUG\n' },
    json: { logging: { level: { 'org.shop': 'DEBUG' } } },
  },
  {
    name: 'dotted keys: a longer key erases no value from YAML',
    files: { 'a.yaml': 'ai:\n  model: none\n', 'b.properties': 'ai.model.text=small\n' },
    outputs: { ai_model: 'none', ai_model_text: 'small' },
  },
  {
    name: 'dotted keys: an index reaches into a list that is there',
    files: { 'a.yaml': 'hosts: [a, b]\n', 'b.properties': 'hosts.0=x\n' },
    outputs: { hosts: 'x\nb' },
  },
  {
    name: 'dotted keys: a printed one nests',
    files: {
      'a.yaml': 'server: {port: 80}\n',
      'b.properties': '{{- range $k, $v := dict "server.port" 9090 }}\n{{ $k }}={{ $v }}\n{{- end }}\n',
    },
    outputs: { server_port: '9090' },
  },
  one(
    'spring: #--- starts a document',
    'application.properties',
    'a=base\n#---\nspring.config.activate.on-profile=prod\na=prod\n',
    {
      outputs: { a: 'base' },
      again: { with: { files: 'application.properties', profiles: 'prod' }, outputs: { a: 'prod' } },
    },
  ),
  one(
    'spring: a condition that is not read',
    'application.yml',
    'a: base\n---\nspring.config.activate.on-cloud-platform: kubernetes\na: k8s\n',
    { check: rightOrWarns({ a: 'base' }) },
  ),
  one(
    'spring: a placeholder with a dotted name',
    'application.properties',
    'server.port=8080\nurl=http://localhost:${server.port}\n',
    { with: { interpolate: 'env, refs' }, check: rightOrWarns({ server_port: '8080', url: 'http://localhost:8080' }) },
  ),
  one(
    "profiles: Rails' sections beside default",
    'database.yml',
    'default: &default\n  pool: 5\ntest:\n  <<: *default\n  database: t\nproduction:\n  <<: *default\n  database: p\n',
    { with: { profiles: 'test' }, outputs: { pool: '5', database: 't' } },
  ),

  one('yaml: a block that ends the file without a line break gains none', 'a.yaml', 'run: |\n  make\n  make test', {
    outputs: { run: 'make\nmake test' },
  }),
  one('yaml: a tab elsewhere in the file changes no value', 'a.yaml', `${TAB}l:\n  -\n#old\n    y\n  - b\n`, {
    json: { make: 'all:\n\techo\n', l: ['y', 'b'] },
  }),

  {
    name: 'text: a file as one exact value',
    beside: { 'NOTES.md': '# Release 2\n\n- fix: {{ .Env.K }} ${K}\n' },
    env: { K: 'k' },
    with: { files: 'notes=text:NOTES.md', interpolate: 'env' },
    outputs: { notes: '# Release 2\n\n- fix: {{ .Env.K }} ${K}' },
  },
  {
    name: 'text: no tag is read',
    beside: { 'pr.txt': '!env K\n' },
    env: { K: 'k' },
    with: { files: 'pr=text:pr.txt' },
    outputs: { pr: '!env K' },
  },
  {
    name: 'text: Markdown without front matter under a key says so',
    beside: { 'NOTES.md': '# Release 2\n' },
    with: { files: 'notes=NOTES.md' },
    warns: ['text:'],
  },
];
