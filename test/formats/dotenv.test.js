import { parseEnv } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { fails, load, loads } from '../support/format-cases.js';
import { command, workspace } from '../support/run.js';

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

describe('quotes', () => {
  const row = (text, data, ...warnings) => [JSON.stringify(text), '.env', text, data, {}, warnings];

  describe('that a shell or the dotenv parsers accept', () =>
    loads([
      row(`A='it'\\''s'\nB='it'"'"'s'\nC="a"/bin\nD="a";\nE="a"\${B:-x y}`, {
        A: "it's",
        B: "it's",
        C: 'a/bin',
        D: 'a',
        E: 'a${B:-x y}',
      }),
      row("A='C:\\dir\\'\nB='C:\\dir\\'file\nC=x'", { A: 'C:\\dir\\', B: 'C:\\dir\\file', C: "x'" }),
      row("A='We\\'re #1' # c\nB='say \\'hi\\''\nC='it\\'s\non'", { A: "We're #1", B: "say 'hi'", C: "it's\non" }),
      row('A=`it\'s "on" \\n # 1` # c\nB=`x\ny`\nC=`1`', { A: 'it\'s "on" \\n # 1', B: 'x\ny', C: '1' }),
      row('A=`open\nB=`pwd`/bin\nC=a`b', { A: '`open', B: '`pwd`/bin', C: 'a`b' }),
      row('KEY="abc\ndef="\n2FA=on', { KEY: 'abc\ndef=', '2FA': 'on' }),
      ['in a shell script', 'vars.sh', 'A=`uname -m`\nB="a"#b', { A: '`uname -m`', B: 'a#b' }],
    ]));

  describe('that are faulty', () => {
    loads([
      row(
        `A='We're live'\nB="{"c":"#fff"}" # c`,
        { A: "We're live", B: '{"c":"#fff"}' },
        /^1: .*inside/,
        /^2: .*inside/,
      ),
      row('P="C:\\temp\\"\nQ=1\nR="x"', { P: 'C:\\temp\\', Q: 1, R: 'x' }, /^1: A backslash/),
      row('P="C:\\dir\\"', { P: 'C:\\dir\\' }, /^1: A backslash/),
      row('P="C:\\dir\\"\nQ=5"', { P: 'C:\\dir"\nQ=5' }, /^1: A backslash/),
      row('A="open\nB=1\nC="x"', { A: '"open', B: 1, C: 'x' }, /^1: .*not closed on its line/),
      row('A="x" y\nB="x"; export B', { A: '"x" y', B: 'x' }, /^1: Text follows/, /^2: Text follows/),
      row('A="x"#c', { A: 'x' }, /^1: The # right after/),
    ]);
    fails([
      ['too many', '.env', "A=''\\''\n".repeat(1000), expect.any(Number), /Too many values/],
      ['a quote that nothing closes', '.env', "A=1\nB='x\nC=2", 2, /never closed/],
    ]);

    test('a warning shows nothing of the value', async () => {
      const { warnings } = await load('.env', 'A="hunter"2"x"\nB="hunter\\"\nC="hunter" 2\nD="hunter"#2');
      expect(warnings).toHaveLength(4);
      expect(JSON.stringify(warnings)).not.toContain('hunter');
    });
  });
});

describe('generated values', () => {
  const RUNS = { seed: 20261220, numRuns: 100 };
  const textOf = (...parts) => fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((list) => list.join(''));
  const awkward = textOf('a', ' ', '"', "'", '`', '\\', '\\n', '#', ' #', '\n', '\nB=', '$V', '${V}', '$(V)', ';');

  test("without backslashes, quoted values are those of Node's parseEnv", async () => {
    const quoted = fc
      .tuple(
        fc.constantFrom('"', "'", '`'),
        textOf('a', ' ', '"', "'", '`', '#', '\n', '='),
        fc.constantFrom('', ' # c'),
      )
      .map(([quote, text, comment]) => quote + text.replaceAll(quote, '') + quote + comment);
    const property = fc.asyncProperty(quoted, quoted, async (first, second) => {
      const text = `A=${first}\nexport B=${second}\n`;
      const { data, warnings } = await load('.env', text);
      expect({ data, warnings }).toEqual({ data: { ...parseEnv(text) }, warnings: [] });
    });
    await fc.assert(property, RUNS);
  });

  test('printed data stays whole in every kind of quotes', async () => {
    const print = '{{ .Env.X }}';
    const text = ['"', "'", '`'].map((quote, index) => `K${index}=${quote}<${print}\n${print}\n>${quote}`).join('\n');
    const property = fc.asyncProperty(awkward, async (X) => {
      const { data } = await load('a.env.tmpl', `${text}\nE='\\' ${print}'`, {
        env: { X, V: 'v' },
        interpolate: 'bare',
      });
      const whole = `<${X}\n${X}\n>`;
      expect(data).toEqual({ K0: whole, K1: whole, K2: whole, E: `' ${X}` });
    });
    await fc.assert(property, RUNS);
  });

  test("printed assignments can't close a quote of the file", async () => {
    const env = { X: "B='${V}` #'", V: 'secret' };
    const { data } = await load('a.env.tmpl', 'A=`open\n{{ .Env.X }}\n', { env, interpolate: 'env' });
    expect(data).toEqual({ A: '`open', B: '${V}` #' });
  });

  test('what --format dotenv writes loads back', async () => {
    const values = Object.fromEntries(
      fc.sample(awkward, { ...RUNS, numRuns: 1000 }).map((text, at) => [`K${at}`, text]),
    );
    const { dir: cwd } = workspace({ 'a.json': JSON.stringify(values) });
    const { stdout } = await command(['--format', 'dotenv', 'literal:a.json'], { cwd });
    for (const interpolate of [[], ['bare', 'refs']]) {
      const { data, warnings } = await load('.env', stdout, { interpolate });
      expect({ data, warnings }).toEqual({ data: values, warnings: [] });
    }
  });
});

describe('references', () => {
  const refs = { interpolate: 'refs' };
  loads([
    [
      'are resolved in keys, except in single quotes',
      '.env',
      'A=$(PORT)\nB="$(PORT)"\nC=h:$(PORT)\nD=\'$(PORT)\'\nE=\\$(PORT) $$(PORT)\nPORT=80',
      { A: 80, B: '80', C: 'h:80', D: '$(PORT)', E: '$(PORT) $(PORT)', PORT: 80 },
      refs,
    ],
    [
      'stay where they name no key',
      '.env',
      'A=$(pwd)\nB=$(pwd)/b',
      { A: '$(pwd)', B: '$(pwd)/b' },
      refs,
      [/^1: .*stays as written/, /^2: /],
    ],
    ['are commands in a shell script', 'env.sh', 'pwd=1\nDIR=$(pwd)', { pwd: 1, DIR: '$(pwd)' }, refs],
  ]);
  cases([
    {
      name: 'stay as written in a variable',
      files: { '.env': 'A=$(b) $$(b)', 'a.yaml': 'a: "{{ .Env.A }}"\nb: 1' },
      with: refs,
      outputs: { a: '$(b) $$(b)', b: '1' },
      warns: false,
    },
  ]);
});

cases([
  {
    name: 'dotenv syntax',
    files: {
      '.env.local': "A=plain text # c\nexport B='it'\\''s $x'\nC=\"l1\\nl2 \\\"q\\\"\nl3\"\nD=\nE=a#b\nF = 1\nset -e\n",
      'b.env': 'F=2',
      'a.yaml': '{{ range list "A" "B" "C" "D" "E" "F" }}{{ . }}: \'{{ index $.Env . }}\'\n{{ end }}',
    },
    outputs: { A: 'plain text', B: "it's $x", C: 'l1\nl2 "q"\nl3', D: '', E: 'a#b', F: '2' },
    warns: ['line=8', 'skipped'],
  },
  {
    name: 'placeholders in dotenv',
    files: { '.env': "A=1\nB=${A}2\nC='${A}'", 'a.yaml': 'b: ${B}\nc: ${C}' },
    with: { interpolate: 'env' },
    outputs: { b: '12', c: '${A}' },
  },
]);
