import { GitHub } from '@actions/github/lib/utils';
import { planError } from '../../model/problems.ts';
import { type Credential, download } from './download.ts';
import type { RepositoryFile } from './github-address.ts';
import type { Headers, Reply, Transport } from './request.ts';

const RAW = 'application/vnd.github.raw+json';

/** Reads a file through the contents API. Octokit shapes the request, and it travels like any other download. */
export async function readRepositoryFile(
  file: RepositoryFile,
  credential: Credential | undefined,
  transport: Transport,
): Promise<Reply> {
  const { owner, repo } = file;
  const { getContent } = new GitHub({ baseUrl: file.api, userAgent: 'load-testplan' }).rest.repos;
  let reply: Reply | undefined;
  for (const reading of file.readings) {
    const { url, headers } = getContent.endpoint({ owner, repo, ...reading, headers: { accept: RAW } });
    reply = await download(new URL(url), headers as Headers, credential, transport);
    if (reply.status !== 404) break;
  }
  if (reply && isListing(reply)) throw planError('source', `${transport.name} is a directory. Name a file in it.`);
  return reply as Reply;
}

function isListing({ headers, body }: Reply): boolean {
  const isJson = headers['content-type']?.startsWith('application/json') ?? false;
  return isJson && /^\s*\[\s*\{\s*"(?:name|type)"/.test(body.toString('utf8', 0, 100));
}
