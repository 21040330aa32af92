import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { answer, onGitHub, tries } from '../support/remote.js';

describe('GitHub', () => {
  const contents = '/api/v3/repos/o/r/contents';
  const finds = (source, path, ref, body = 'a: 1') => ({
    name: `${source} is ${path} at ${ref}`,
    serve: {
      [`${contents}/${path}`]: (response, _, { url }) =>
        response.writeHead(new URLSearchParams(url.split('?')[1]).get('ref') === ref ? 200 : 404).end(body),
    },
    env: onGitHub,
    with: { files: source, token: 'ghp_x' },
    outputs: { a: '1' },
  });
  const sha = '0123456789'.repeat(4);
  cases([
    finds('github:o/r/qa/p.yaml', 'qa/p.yaml', null),
    finds('github:o/r/p.md@@scope/web@1.2.3', 'p.md', '@scope/web@1.2.3', '---\na: 1\n---\ntext'),
    finds('github:o/r/@scope/p@2x.yaml@main', '@scope/p@2x.yaml', 'main'),
    finds('github:o/r/p@2x.yaml', 'p@2x.yaml', null),
    finds('github:o/r/plan@web@1', 'plan', 'web@1'),
    finds('@URL@/o/r/blob/a/b/c/d/e/f/qa/p.yaml', 'qa/p.yaml', 'a/b/c/d/e/f'),
    finds('@URL@/o/r/raw/refs/tags/web@1/p.yaml', 'p.yaml', 'refs/tags/web@1'),
    finds('@URL@/raw/o/r/refs/heads/fix/a/p.yaml', 'p.yaml', 'refs/heads/fix/a'),
    { ...finds(`@URL@/o/r/raw/${sha}/qa/p.yaml`, 'other', sha), outputs: {}, fails: ['404'], check: tries(1) },
    { name: 'no path', serve: {}, env: onGitHub, with: { files: 'github:o/r' }, fails: ['OWNER/REPO/PATH'] },
  ]);

  const entry = (type, more) => ({ name: 'p.json', path: 'p.json', sha, type, ...more });
  const answered = (name, body, expected, type = 'application/json') => ({
    name,
    serve: { [`${contents}/p.json`]: answer(200, { 'content-type': `${type}; charset=utf-8` }, JSON.stringify(body)) },
    env: onGitHub,
    with: { files: 'optional:github:o/r/p.json' },
    ...expected,
  });
  cases([
    answered('a directory', [entry('file'), entry('dir')], { fails: ['is a directory'] }),
    answered('a submodule', entry('submodule'), { fails: ['is a submodule'] }),
    answered('a symlink that leads out', entry('symlink', { target: '../x' }), { fails: ['is a symlink'] }),
    answered('a wrapped file', entry('file', { encoding: 'base64', content: btoa('{"a": 1}') }), { json: { a: 1 } }),
    answered(
      'a plan like a description',
      entry('symlink'),
      { json: entry('symlink') },
      'application/vnd.github.raw+json',
    ),
    answered('a plan with a type', { type: 'submodule', name: 'x' }, { json: { type: 'submodule', name: 'x' } }),
  ]);
});
