import { Buffer } from 'node:buffer';
import { GitHub } from '@actions/github/lib/utils';
import { planError } from '../../model/problems.ts';
import { parsePlainJson } from '../../model/text.ts';
import { type Credential, download } from './download.ts';
import type { RepositoryFile } from './github-address.ts';
import type { Headers, Reply, Transport } from './request.ts';

const RAW = 'application/vnd.github.raw+json';
const ENTRY_TYPES: readonly unknown[] = ['file', 'dir', 'symlink', 'submodule'];

/** How the contents API describes what stands at a path. */
interface Entry {
  readonly type: string;
  readonly sha?: unknown;
  readonly encoding?: unknown;
  readonly content?: unknown;
  readonly submodule_git_url?: unknown;
}

/** Reads a file through the contents API. Octokit shapes the request, and it travels like any other download. */
export async function readRepositoryFile(
  api: URL,
  { owner, repo, readings }: RepositoryFile,
  credential: Credential | undefined,
  transport: Transport,
): Promise<Reply> {
  const { getContent } = new GitHub({ baseUrl: api.href.replace(/\/$/, ''), userAgent: 'load-testplan' }).rest.repos;
  let reply: Reply | undefined;
  for (const reading of readings) {
    const { url, headers } = getContent.endpoint({ owner, repo, ...reading, headers: { accept: RAW } });
    reply = await download(new URL(url), headers as Headers, credential, transport);
    if (reply.status === 200) return { ...reply, body: contentOf(reply, transport.name) };
    if (reply.status !== 404) break;
  }
  return reply as Reply;
}

/** Where there is no file to send, the API sends a description, which must not load as a plan. */
function contentOf(reply: Reply, name: string): Buffer {
  const refuse = (reason: string): Error => planError('source', `${name} ${reason}.`);
  const answer = jsonAnswer(reply);
  if (Array.isArray(answer) && answer.length > 0 && answer.every(isEntry)) {
    throw refuse('is a directory. Name a file in it');
  }
  if (!isEntry(answer) || typeof answer.sha !== 'string') return reply.body;
  if (answer.type === 'submodule' || answer.submodule_git_url) {
    throw refuse('is a submodule. Name a file in its own repository, as github:OWNER/REPO/PATH');
  }
  if (answer.type === 'symlink') throw refuse('is a symlink to no file of its repository. Name the file itself');
  // A server that doesn't know the raw media type wraps the file.
  if (answer.encoding === 'base64' && typeof answer.content === 'string') return Buffer.from(answer.content, 'base64');
  throw refuse('came as a description without content. Name a file, or give its raw URL');
}

/** A file comes under the raw media type, also if it is JSON. */
function jsonAnswer({ headers, body }: Reply): unknown {
  return /^application\/json\b/i.test(headers['content-type'] ?? '') ? parsePlainJson(body.toString()) : undefined;
}

function isEntry(value: unknown): value is Entry {
  const { type, name, path } = (value ?? {}) as Record<string, unknown>;
  return ENTRY_TYPES.includes(type) && typeof (path ?? name) === 'string';
}
