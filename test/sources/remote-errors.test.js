import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { answer, files, onGitHub, tries } from '../support/remote.js';

const contents = '/api/v3/repos/o/r/contents';
const refusal = (status, message) =>
  answer(status, { 'content-type': 'application/json' }, JSON.stringify({ message }));

describe("GitHub's reason", () => {
  const token = 'ghp_Zq7Kx9Wv2Lm4Tp';
  const refused = (name, route, expected) => ({
    name,
    serve: { [`${contents}/p.yaml`]: route },
    env: onGitHub,
    with: { files: 'github:o/r/p.yaml', token, mask: 'password' },
    ...expected,
  });
  cases([
    refused('for 401', refusal(401, 'Bad credentials'), {
      fails: ['401 Unauthorized. GitHub says: "Bad credentials".'],
    }),
    refused('for 451', refusal(451, 'Repository access blocked'), { fails: ['Repository access blocked'] }),
    refused('is left out if it repeats the status', refusal(404, 'Not Found'), { fails: ['404 Not Found. Check'] }),
    refused('is left out if it is no text', refusal(422, { a: 1 }), { fails: ['422'], hides: ['GitHub says'] }),
    refused('is one line, without the token', refusal(403, `a\n::debug::b ${token}`), {
      fails: ['"a ::debug::b ***"'],
    }),
    refused('is cut between words', refusal(403, `${'x'.repeat(488)} ${token}`), { fails: ['x …"'], hides: ['ghp_'] }),
    refused('is not waited for', (response) => response.writeHead(403).write('{'), { fails: ['403 Forbidden'] }),
    refused(
      'for a secondary rate limit, which is not retried',
      refusal(429, 'You have exceeded a secondary rate limit.'),
      {
        fails: ['secondary rate limit', 'in 60 seconds'],
        check: tries(1),
      },
    ),
    {
      name: "is shown for a URL on GitHub's hosts, and for no other",
      serve: { '/p.yaml': refusal(400, 'No such stage') },
      env: onGitHub,
      with: { files },
      fails: ['No such stage'],
      again: {
        env: { GITHUB_API_URL: 'http://localhost:1', GITHUB_SERVER_URL: 'http://localhost:1' },
        with: { files },
        fails: ['400'],
        hides: ['No such stage'],
      },
    },
  ]);
});

describe('in a repository with the branches main and fix/a, and no files', () => {
  const route = (response, _, { url }) => {
    const ref = new URLSearchParams(url.split('?')[1]).get('ref') ?? 'main';
    refusal(404, ['main', 'fix/a'].includes(ref) ? 'Not Found' : `No commit found for the ref ${ref}`)(response);
  };
  const paths = ['p.yaml', 'a/p.yaml', 'b/p.yaml', 'a/b/p.yaml', 'p', 'p@2x.yaml', 'p.yaml@v1.js'];
  const loading = (source, expected) => ({
    name: source,
    serve: Object.fromEntries(paths.map((path) => [`${contents}/${path}`, route])),
    env: onGitHub,
    with: { files: source, token: 'ghp_x', values: 'a: 1' },
    ...expected,
  });
  cases([
    loading('optional:github:o/r/p.yaml@main', { warns: false }),
    loading('optional:github:o/r/p@2x.yaml', { warns: false }),
    loading('optional:@URL@/o/r/blob/main/a/p.yaml', { warns: false }),
    loading('optional:@URL@/o/r/raw/fix/a/b/p.yaml', { warns: false }),
    loading('optional:github:o/r/p.yaml@mian', { warns: ['was skipped', 'the ref mian'] }),
    loading('optional:github:o/r/p.yaml@v1.js', { warns: ['the ref v1.js'] }),
    loading('optional:@URL@/o/r/blob/mian/a/p.yaml', { warns: ['the ref mian"'] }),
    loading('github:o/r/p.yaml@mian', { fails: ['the ref mian', 'Check the name of the branch'] }),
  ]);
});

describe('a response with', () => {
  const linking = (link, query, warns) => ({
    name: `Link: ${link} to ?${query} ${warns ? 'warns' : "doesn't warn"}`,
    serve: { '/p.yaml': answer(200, { link }, 'a: 1') },
    with: { files: `${files}?${query}` },
    outputs: { a: '1' },
    warns: warns && ['has more pages'],
  });
  cases([
    linking('</p?page=9>; rel="last", </p?page=2>; rel="next"', 'per_page=100', true),
    linking('</p?after=x>; title="a, b"; REL="last Next"', '', true),
    linking('</p?page=2>; rel=next', 'per_page=100&page=1', false),
    linking('</p;rel=next>; title="; rel=next"; rel="next-archive"', '', false),
  ]);
});
