import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { answer, files, hastening, load, redirect, skippingWaits, tries } from '../support/remote.js';
import { serve } from '../support/run.js';

describe('fetching', () => {
  cases([
    {
      name: 'an optional 404 or 410',
      serve: { '/q.yaml': 'a: 1', '/gone.yaml': answer(410) },
      with: { files: `optional:${files}, @URL@/q.yaml, optional:@URL@/gone.yaml` },
      outputs: { a: '1' },
      warns: false,
      check: tries(3),
    },
    {
      name: 'an optional 500 is tried three times',
      serve: { '/p.yaml': (res) => res.writeHead(500).end() },
      with: { files: `optional:${files}` },
      ...skippingWaits,
      fails: ['500'],
      check: tries(3),
    },
    {
      name: 'a 401 is not retried',
      serve: { '/p.yaml': (res) => res.writeHead(401).end() },
      with: { files },
      fails: ['401', 'token'],
      check: tries(1),
    },
    {
      name: 'a cut chunked body',
      serve: { '/p.yaml': (res) => res.write('a: 1\n', () => res.destroy()) },
      with: { files },
      ...skippingWaits,
      fails: ['cut'],
      check: tries(3),
    },
    {
      name: 'a silent server',
      serve: { '/p.yaml': (res) => res.write('a: 1\n') },
      with: { files },
      ...hastening(15),
      fails: ['timed out after 15 seconds without data'],
    },
    {
      name: 'a server that never ends',
      serve: { '/p.yaml': (res) => res.write('a: 1\n') },
      with: { files },
      ...hastening(120),
      fails: ['timed out after 120 seconds'],
    },
    {
      name: 'a loop of redirects',
      serve: { '/p.yaml': redirect('/p.yaml') },
      with: { files },
      fails: ['redirects more than 10'],
    },
    {
      name: 'a redirect to a file',
      serve: { '/p.yaml': redirect('file:///p.yaml') },
      with: { files },
      fails: ['HTTP URL'],
    },
    {
      name: 'a comma in a URL',
      serve: { '/a,b.yaml': 'a: 1' },
      with: { files: '@URL@/a%2Cb.yaml' },
      outputs: { a: '1' },
    },
    {
      name: 'a compressed body',
      serve: { '/p.yaml': (res) => res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('a: 1')) },
      with: { files },
      outputs: { a: '1' },
    },
    {
      name: 'a body over the limit',
      serve: {
        '/p.yaml': (res) => res.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(33 << 20))),
      },
      with: { files },
      fails: ['limit', '32 MiB'],
    },
  ]);

  test('sources are fetched side by side and merged in order', async () => {
    let first;
    const answerBoth = (second) => second.end('a: 2', () => first.end('a: 1\nb: 1'));
    let waiting;
    const { url } = await serve({
      '/1.yaml': (response) => {
        first = response;
        if (waiting) answerBoth(waiting);
      },
      '/2.yaml': (response) => {
        waiting = response;
        if (first) answerBoth(response);
      },
    });
    expect((await load({ files: `${url}/1.yaml, ${url}/2.yaml` })).outputs).toEqual({ a: '2', b: '1' });
  });
});
