// .properties, .tool-versions, INI and dotenv, detection by content, and the warnings for tags and Bash forms.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../dist/index.js';
import { workspace } from './support/run.js';

/** `source` may have prefixes, as in `ini:a.conf`. */
function load(source, text, options = {}) {
  const { dir } = workspace({ [source.replace(/^(?:\w+[=:])*/, '')]: text });
  return loadPlan({ files: [source], cwd: dir, env: {}, ...options });
}

const warningsOf = (plan) => plan.warnings.map(({ line, message }) => `${line}: ${message}`);

/** Each row loads with that data, and with one warning for each text at its end. */
function loads(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, data, options, warnings]) => {
    const plan = await load(source, text, options);
    expect(plan.data).toEqual(data);
    expect(warningsOf(plan)).toEqual((warnings ?? []).map((part) => expect.stringMatching(part)));
  });
}

function fails(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, line, message, options]) => {
    await expect(load(source, text, options)).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
  });
}

describe('properties', () => {
  loads([
    ['separators', 'a.properties', 'a b\nc\t:\td\ne==f\ng\\ h\\=i=j ', { a: 'b', c: 'd', e: '=f', 'g h=i': 'j ' }],
    ['quotes and # are text', 'a.properties', 'a="x" # y', { a: '"x" # y' }],
    ['a comment is not continued', 'a.properties', '# c\\\na=1\\\n  #2\nb=\\\\\nc=3', { a: '1#2', b: '\\', c: 3 }],
    ['a parent that comes last', 'a.properties', 'a.b.c.d=1\na.b=2\na.e=3', { a: { b: 2, 'b.c.d': 1, e: 3 } }],
    ['an empty segment', 'a.properties', '.level=a\nx..y=b', { '.level': 'a', 'x..y': 'b' }],
    ['a lone backslash', 'a.properties', '\\\n# c\\\na=1', { a: 1 }],
    ['the last key wins', 'a.properties', 'a.b=1\na.b=2', { a: { b: 2 } }],
    [
      'types',
      'a.properties',
      'a=1\nb=true\nc=True\nd=0x1F\ne=null\nf=+1\ng=',
      { a: 1, b: true, c: 'True', d: '0x1F', e: 'null', f: '+1', g: '' },
    ],
    ['a printed dot', 'a.properties', '{{ .Env.K }}.c=1', { 'a.b': { c: 1 } }, { env: { K: 'a.b' } }],
    ['printed entries', 'a.properties', '{{ .Env.E }}\nc=3', { a: 1, b: 2, c: 3 }, { env: { E: 'a=1\nb=2\\' } }],
    ['escapes in a default', 'a.properties', 'a=${U:http\\://h}', { a: 'http://h' }, { interpolate: 'env' }],
    ['references', 'a.properties', 'a=1\nb=$(a)\nb.$(a)=x', { a: 1, b: 1, 'b.1': 'x' }, { interpolate: 'refs' }],
    [
      'tool versions',
      '.tool-versions',
      '# c\npython\t3.12 3.11 # d\nnpm:a.b 1.2.3',
      { python: '3.12 3.11', 'npm:a.b': '1.2.3' },
    ],
  ]);
  fails([
    ['a broken \\u', 'a.properties', 'a=1\\\n  2\ndir=C:\\users', 3, /hexadecimal/],
    ['too many dots', 'a.properties', `${'a.'.repeat(300)}a=1`, 1, /limit/],
    ['a tool without a version', '.tool-versions', 'a 1\nb # c', 2, /version/],
  ]);
});

describe('INI', () => {
  loads([
    ['blank and comment lines in a value', 'a.ini', '[s]\nk = a\n\n  ; c\n  b\n\n\nz: 1', { s: { k: 'a\n\nb', z: 1 } }],
    [
      'keys that are all indented',
      '.gitconfig',
      '[remote "o"]\n\turl = a:b\n\tx = "y" ; z',
      { 'remote "o"': { url: 'a:b', x: '"y" ; z' } },
    ],
    [
      'keys before a section',
      '.editorconfig',
      'root = true\n[*.{a,b}]\nsize = 2',
      { root: true, '*.{a,b}': { size: 2 } },
    ],
    ['a section twice', 'a.ini', '[ a.b ] ; c\nx = p\ny = q\n[a.b]\nx = r', { 'a.b': { x: 'r', y: 'q' } }],
    ['a key without a value', 'my.cnf', '[d]\nquick\na = b', { d: { quick: null, a: 'b' } }],
    [
      'printed entries continue no value',
      'a.ini',
      '[s]\na = b\n{{ .Env.E }}\nd = e',
      { s: { a: 'b', c: 1, d: 'e' } },
      { env: { E: '#\n  c=1' } },
    ],
  ]);
  fails([
    ['a stray line', 'a.ini', '[s]\na = b\nnot a pair', 3, /neither/],
    ['a stray line under another name', 'a.conf', '[s]\na = b\nnot a pair', 3, /neither/],
    ['a value that lacks its indentation', 'a.ini', '[s]\nneeds =\nflask', 3, /Indent/],
    ['a section with the name of a key', 'a.ini', 'a = b\n[a]\nc = d', 2, /already set on line 1/],
    [
      'a printed section takes no key of the file',
      'a.ini',
      '[s]\na = b\n{{ .Env.E }}\nc = d',
      4,
      /raw/,
      { env: { E: '[t]' } },
    ],
  ]);
});

describe('dotenv', () => {
  const bare = { interpolate: 'bare', env: { V: 'v' } };
  loads([
    ["the file's own value", '.env', 'V=file\nW=$V', { V: 'file', W: 'v' }, bare],
    ['types', '.env', 'A=1\nB="1"\nC=false\nD=007', { A: 1, B: '1', C: false, D: '007' }],
    ['escaped dollars', '.env', 'A=\\$V\nB="\\${V}\\\\$V"\nC=${U:-a\\$V}', { A: '$V', B: '${V}\\v', C: 'a$V' }, bare],
    ['a backslash stays without placeholders', '.env', 'A=C:\\$Recycle.Bin', { A: 'C:\\$Recycle.Bin' }],
    ['a comment right after a quote', '.env', 'A="x"# c', { A: 'x' }],
    ['literal', 'literal:.env', 'A=$V', { A: '$V' }, bare],
    ['a Bash form', '.env', "A='${V#p}'\nB=${V#p}", { A: '${V#p}', B: '${V#p}' }, bare, [/^2: The Bash form/]],
    [
      'a stray line in an example',
      'env.sample',
      "A='$U'\nB=x\nfill me in",
      { A: '$U', B: 'x' },
      bare,
      [/^3: .*skipped/],
    ],
  ]);
});

describe('detection', () => {
  loads([
    ...['lts/iron', 'dGVzdA==', 'dGVzdHM=', 'https://h/?a=b', 'flask==2.0'].map((text) => [
      `one value: ${text}`,
      'k=a',
      `${text}\n`,
      { k: text },
    ]),
    ['a list of assignments', 'k=a', '- A=1\n- B=2', { k: ['A=1', 'B=2'] }],
    ['dotenv under a key', 'k=a', 'A=b c\nD=e', { k: { A: 'b c', D: 'e' } }],
    ['INI under a key', 'k=a', '; c\n[s]\na = b', { k: { s: { a: 'b' } } }],
    ['dotenv that is also a YAML map', 'a', 'MSG=Hello: world', { MSG: 'Hello: world' }],
    ['YAML that is also dotenv', 'a', 'env=qa: 1', { 'env=qa': 1 }, {}, [/^1: .*dotenv:/]],
    ['TOML in an .ini file', 'a.ini', '[s]\na = "b"', { s: { a: 'b' } }],
    ['YAML in an .ini file', 'a.ini', 'a:\n  b: 1', { a: { b: 1 } }],
    ['TOML in a .tfvars file', 'a.tfvars', 'a = ["b"]', { a: ['b'] }],
    ['INI lines in a TOML string', 'a', 'a = """\nb = c\n"""', { a: 'b = c\n' }],
    ['INI that may be broken TOML', 'a.cfg', '[s]\na = b\nc = "d"', { s: { a: 'b', c: '"d"' } }, {}, [/^3: .*ini:/]],
    ['ini: settles it', 'ini:a.cfg', '[s]\nc = "d"', { s: { c: '"d"' } }],
  ]);
  fails([
    ['broken TOML with a section', 'a.cfg', '[s]\na = "b"\nc = [1, 2', 3, /ini:/],
    ['broken TOML without one', 'a.cfg', 'a = "b\nc = "d"', 1, /never closed/],
    ['broken YAML', 'a.cfg', 'a: 1\n b: 2', 2, /indentation/],
    ['broken dotenv is not one value', 'k=a', 'A=b\nwhat is this', 1, /dotenv:/],
    ['XML that is also YAML', 'k=a', '<a>b: c</a>', 1, /XML/],
    ['an HCL block', 'k=a', '# c\njob "a" {\n  b = 1\n}', 2, /HCL/],
    ['HCL by its suffix', 'a.tfvars', 'a = b', 1, /HCL/],
  ]);
});

describe('warnings', () => {
  const env = { interpolate: 'env' };
  loads([
    ...['${V#p}', '${V%%p}', '${V/a/b}', '${V^^}', '${V,}', '${V@Q}', '${#V}', '${!V}', '${V[0]}'].map((form) => [
      form,
      'a.yaml',
      `# ${form}\na: x${form}`,
      { a: `x${form}` },
      env,
      [/^2: The Bash form/],
    ]),
    [
      'a substring',
      'a.yaml',
      'a: ${V:0:7}\nb: "${V: -1}"',
      { a: 'abc', b: 'abc' },
      { ...env, env: { V: 'abc' } },
      [/^1: .*substr/, /^2: .*substr/],
    ],
    ['an open placeholder', 'a.yaml', 'a: |\n  ${V:-x\n  }\n', { a: '${V:-x\n}\n' }, env, [/^2: .*no } on its line/]],
    ['what is no Bash form', 'a.yaml', 'a: ${P:8080} ${a.b} $${V#p} ${N:-1}', { a: '8080 ${a.b} ${V#p} 1' }, env],
    ['placeholders that are off', 'a.yaml', 'a: ${V#p}', { a: '${V#p}' }],
    ['comments of INI', 'a.ini', '; ${V#p} ${U}\n[s]\na = b', { s: { a: 'b' } }, env],
    [
      'a sign in !ENV',
      'a.yaml',
      'a: !ENV ${N:-1}\nb: !ENV ${N:--1}',
      { a: '1', b: '-1' },
      env,
      [/^1: .*default of -1/],
    ],
    [
      'a tag warns once',
      'a.yaml',
      'a: !Ref x\nb: !Ref y\nc: !Sub [z]\nd: !!str 1',
      { a: 'x', b: 'y', c: ['z'], d: '1' },
      {},
      [/^1: .*!Ref/, /^3: .*!Sub/],
    ],
    [
      'a mistyped tag',
      'a.yaml',
      'a: !overide {b: 1}\nc: !env:numbr N',
      { a: { b: 1 }, c: 'N' },
      {},
      [/"!override"/, /"!env:number"/],
    ],
    [
      'a tag that first stands in an unused profile',
      'a.yaml',
      'defaults: {}\nprofiles:\n  x: {a: !Ref 1}\n  y: {a: !Ref 2}',
      { a: 2 },
      { profiles: 'y' },
      [/!Ref/],
    ],
    ['!env on a map', 'a.yaml', 'a: !env {b: 1}', { a: { b: 1 } }, {}, [/!env is ignored/]],
  ]);
});

test.each([
  ['a.properties', 's.a=<{{ .Env.X }}>\n# {{ .Env.X }}\ns.b=<\\\n  {{ .Env.X }}\\\n  >\ns.z=1'],
  ['a.ini', '[s]\na = <{{ .Env.X }}>\n; {{ .Env.X }}\nb: <${X}>\nz = 1'],
  ['s=.tool-versions', 'a <{{ .Env.X }}> # {{ .Env.X }}\nb <${X}>\nz 1'],
  ['s=env.example', 'a=<{{ .Env.X }}>\n# {{ .Env.X }}\nb="<${X}>"\nz=1'],
])('any text arrives as it is in %s', async (source, text) => {
  const unit = fc.constantFrom(...'\n\r \t\\=:#;!"\'[]$a', '\\u', '${X}', '\nz=2', '\n[t]\n');
  const property = fc.asyncProperty(fc.string({ unit }), async (X) => {
    const { data } = await load(source, text, { env: { X }, interpolate: 'env' });
    expect(data).toEqual({ s: { a: `<${X}>`, b: `<${X}>`, z: 1 } });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
