import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { files, load } from '../support/remote.js';
import { serve } from '../support/run.js';
import { byAction, byCommand, S } from './helpers.js';

describe("a URL's query and user", () => {
  const everywhere = { loglevel: 'TRACE', summary: true, set_print: true };
  const byQuery = (response, _, { url }) => response.end(decodeURIComponent(url.split('&text=')[1]));
  cases([
    {
      name: 'are in no warning, origin or log',
      serve: { '/p.yaml': 'a: x{{ .Env.UNSET }}\nb: main' },
      with: { files: `${files}?ref=main&any=hunter2#hunter2`, ...everywhere },
      warns: ['/p.yaml:1:'],
      prints: ["b='main'"],
      hides: ['hunter2', 'ref='],
    },
    {
      name: 'are in no error',
      serve: {},
      with: { files: `${files}?hunter2`, ...everywhere },
      fails: ['/p.yaml: the server answered 404'],
      hides: ['hunter2'],
    },
    ...['hun/ter2', 'hun?ter2', 'hun#ter2'].map((password) => ({
      name: `stay hidden where ${password} spoils the URL`,
      with: { files: `http://me:${password}@127.0.0.1/p.yaml` },
      fails: ['not a valid URL', '%2F'],
      hides: ['hun', 'ter2'],
    })),
    {
      name: 'still tell two sources apart',
      serve: { '/p.yaml': byQuery },
      with: {
        files: `${files}?k=hunter2&text=a:%201, ${files}?k=hunter2&text=b:%202`,
        schema: `${files}?&text=additionalProperties:%20false`,
      },
      fails: ['/p.yaml:1:1: a is not', '1 | a: 1', '/p.yaml (2):1:1: b is not', '1 | b: 2'],
      hides: ['hunter2'],
    },
  ]);

  test('a user and password are sent as Basic authorization, and not shown', async () => {
    const { port, requests } = await serve({ '/p.yaml': 'a: {{ .Env.UNSET }}' });
    const { stdout, summary } = await load({ files: `http://alice:p%40ss@127.0.0.1:${port}/p.yaml`, ...everywhere });
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('alice:p@ss')}`);
    expect(stdout).toContain(`http://127.0.0.1:${port}/p.yaml`);
    expect(stdout + summary).not.toMatch(/alice|40ss/);
  });

  cases([
    {
      name: 'reach the generated job less their credentials',
      serve: { '/p.yaml': 'a: 1' },
      with: {
        files: `${files}?key=plans/app-v2.yaml&sig=hunter2&code=FuncKey123456`,
        token: 't0ken',
        generate_job: true,
      },
      check({ read }) {
        expect(read('job_load_testplan.yml')).toMatch(
          /key=plans\/app-v2.yaml&sig=\$\{\{ secrets.*&code=\$\{\{ secrets/,
        );
        expect(read('job_load_testplan.yml')).not.toContain('t0ken');
      },
    },
  ]);
});

cases([
  byAction(
    'query: comma in the last parameter',
    {},
    { files: `@URL@/p.yaml?ids=1,sig=${S}` },
    { serve: { '/p.yaml': 'a: 1' }, fails: [] },
  ),
  byAction('query: no scheme', {}, { files: `127.0.0.1/p.yaml?sig=${S}` }, { fails: [] }),
  byCommand('query: get without a key', ['get', `http://127.0.0.1/p.yaml?sig=${S}`], {}, { fails: [], exit: 2 }),
]);

cases([
  {
    name: 'a mistyped scheme hides its query',
    with: { files: 'htps://h/p?code=Abc123456' },
    fails: ['htps://h/p'],
    hides: ['Abc123456'],
  },
]);
