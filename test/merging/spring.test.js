// The expected values are those of Spring Boot 3.4, unless a row expects a warning.
import { describe } from 'vitest';
import { plans, source } from '../support/library-cases.js';

const ON_QA = 'spring.config.activate.on-profile=qa';
const properties = (name, text, data, rest) => ({ name, files: { 'app.properties': text }, data, ...rest });
const yaml = (name, text, data, rest) => ({ name, files: { 'application.yml': text }, data, ...rest });

describe('documents in .properties', () => {
  // If the lines don't separate, the condition holds for the whole file, and nothing loads.
  const separates = (lines) =>
    properties(`${JSON.stringify(lines)} separates`, `a=1\n${lines}\n${ON_QA}\na=2`, { a: 1 });
  const isComment = (lines) =>
    properties(
      `${JSON.stringify(lines)} does not`,
      `a=1\n${lines}\n${ON_QA}\na=2`,
      {},
      { warns: ['nothing is loaded'] },
    );
  plans([
    ...['#---', '!---', '#--- \t', '# c\n\n#---', '! c\n#---', '#---\n\n#---'].map(separates),
    ...[' #---', '#----', '# ---', '#--- x', '# c\n#---', '#---\n# c', '#---\n\n! c', 'b=\\\n#---'].map(isComment),
    properties('without conditions, all merge', 'a.b=1\nc=1\n#---\na=2\nc.d=3', { a: 2, 'a.b': 1, c: 1, 'c.d': 3 }),
    properties(
      'printed data starts none',
      `a=1\n{{ .Env.E }}\n${ON_QA}`,
      {},
      { env: { E: 'b=1\n#---\nc=1' }, warns: ['nothing'] },
    ),
    properties(
      'a skipped one may lack variables',
      `a=1\n#---\n${ON_QA}\na=\${NO:?}`,
      { a: 1 },
      { with: { interpolate: 'env' } },
    ),
  ]);
});

describe('conditions', () => {
  const documents = [
    'spring.config.activate.on-profile=qa & !eu',
    'spring.config.activate.onProfile=eu | qa',
    'spring.config.activate.on_profile=eu',
    'spring.config.activate.on-profile[0]=eu\nspring.config.activate.on-profile[1]=qa',
    'spring.config.activate.on-profile=!qa',
  ];
  const text = documents.map((condition, index) => `${condition}\nk${index}=1\n`).join('#---\n');
  const onPlatform = (platform) => `a: 1\n---\nspring.config.activate:\n  on-cloud-platform: ${platform}\na: 2`;
  plans([
    properties('in any spelling', text, { k0: 1, k1: 1, k3: 1 }, { with: { profiles: 'qa' } }),
    yaml('a cloud platform', onPlatform('kubernetes'), { a: 1 }, { warns: ['skipped'] }),
    yaml('no cloud platform', onPlatform('none'), { a: 2 }),
    yaml("another profile's platform", `${onPlatform('heroku')}\nspring.config.activate.on-profile: qa`, { a: 1 }),
    yaml(
      'an unknown one',
      'spring.config.activate.on-profiles: qa',
      { 'spring.config.activate.on-profiles': 'qa' },
      { warns: ['unknown'] },
    ),
    { name: 'a map', files: { 'a.yml': 'spring.config.activate.on-profile: {qa: 1}' }, fails: "can't be read" },
  ]);
});

describe('what Spring would load besides', () => {
  const beside = { 'application-qa.yml': 'a: 1', 'application-eu.yml': 'b: 1' };
  const active = ['spring.profiles.active: qa', { 'spring.profiles.active': 'qa' }];
  const group = 'spring.profiles.group.qa';
  const imports = [
    'spring.config.import: optional:classpath:db.yml',
    { 'spring.config.import': 'optional:classpath:db.yml' },
  ];
  plans([
    yaml('an active profile', ...active, { beside, warns: ['"qa", but spring.profiles.active'] }),
    yaml('unless the input decides', ...active, { beside, with: { profiles: 'default' } }),
    yaml(
      'a group',
      `${group}: [none, eu]`,
      { [group]: ['none', 'eu'], a: 1 },
      { beside, with: { profiles: 'qa' }, warns: ['"eu"'] },
    ),
    yaml('an import', ...imports, { warns: ['db.yml'] }),
    { name: 'unless it is loaded', files: { 'application.yml': imports[0], 'db.yml': '' }, data: imports[1] },
    source(
      'a base file after a profile',
      'application.yml, application.properties',
      { ...beside, 'application.yml': '', 'application.properties': 'a=2' },
      { with: { profiles: 'qa' }, data: { a: 2 }, warns: ['is loaded after application-qa.yml'] },
    ),
  ]);
});

describe('keys that only Spring treats as one', () => {
  const layered = (name, later, data, warns) => ({
    name,
    files: { 'application.yml': 'db.pool: {max-size: 1}', ...later },
    data: { 'db.pool': { 'max-size': 1 }, ...data },
    warns,
  });
  const pool = (maxSize) => ({ 'db.pool': { 'max-size': 1, maxSize } });
  plans([
    layered('two spellings', { 'b.properties': 'db.pool.maxSize=2' }, pool(2), ['"db.pool.maxSize" as one key']),
    source(
      'text: is no Spring file',
      'a.yml, a=text:application.txt',
      { 'a.yml': 'a: {b: 1}', 'application.txt': 'x' },
      { data: { a: 'x' } },
    ),
    layered('with one value', { 'b.properties': 'db.pool.maxSize=1' }, pool(1), []),
    layered('in a file of another tool', { 'b.yml': 'db.pool: {maxSize: 2}' }, pool(2), []),
    layered('a key in brackets', { 'b.properties': 'db.pool[max-size]=2' }, { db: { 'pool[max-size]': 2 } }, [
      '"db.pool[max-size]" as one key',
    ]),
    layered('the list syntax', { 'b.properties': 'hosts[]=a,b' }, { 'hosts[]': 'a,b' }, ['"hosts[]" into a list']),
  ]);
});

describe('a placeholder that names a key', () => {
  const placeholder = (text, interpolate, warns, result = text) =>
    yaml(
      `${text} with ${interpolate}`,
      `a: "${text}" # \${in.comment}`,
      { a: result },
      { with: { interpolate }, warns },
    );
  plans([
    placeholder('${server.port}', 'env, refs', ['write $(server.port). To keep']),
    placeholder('${server.port}', 'refs', ['$(server.port)']),
    placeholder('${a.b:80}', 'env', ['$(a.b) and add refs to interpolate. A reference has no default']),
    placeholder('${hosts[0].name}', 'env', ['$(hosts.0.name)']),
    placeholder('${PORT:${server.port}}', 'env', ['$(server.port)'], '${server.port}'),
    placeholder('${my-app.name}', 'env', ['$(my-app.name)'], 'app.name'),
    placeholder('${app-name}', 'env', ['$(app-name)'], 'name'),
    placeholder('${HOST-example.com}', 'env', [], 'example.com'),
    placeholder('$${server.port}', 'env', [], '${server.port}'),
    placeholder('${server.port}', '', []),
  ]);
});
