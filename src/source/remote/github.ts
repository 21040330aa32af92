import { Buffer } from 'node:buffer';
import { planError } from '../../model/problems.ts';
import { parsePlainJson } from '../../model/text.ts';
import { type Credential, download } from './download.ts';
import type { RepositoryFile } from './github-address.ts';
import { isUnknownRef } from './github-errors.ts';
import { restEndpoints } from './octokit.ts';
import type { HttpResponse, RequestContext, RequestHeaders } from './request.ts';

const RAW_MEDIA_TYPE = 'application/vnd.github.raw+json';
const ENTRY_TYPES: readonly unknown[] = ['file', 'dir', 'symlink', 'submodule'];

/** The JSON metadata that the contents API gives for a file, directory, symlink or submodule. */
interface Entry {
  readonly type: string;
  readonly sha?: unknown;
  readonly encoding?: unknown;
  readonly content?: unknown;
  readonly submodule_git_url?: unknown;
}

/** A candidate's ref, and the 404 response that it got. */
interface Miss {
  readonly ref: string | undefined;
  readonly response: HttpResponse;
}

/** Reads a file through GitHub's contents API, trying each candidate path and ref until one exists. */
export async function readRepositoryFile(
  api: URL,
  { owner, repo, candidates }: RepositoryFile,
  credential: Credential | undefined,
  context: RequestContext,
): Promise<HttpResponse> {
  const { getContent } = restEndpoints(api).repos;
  const misses: Miss[] = [];
  for (const candidate of candidates) {
    const { url, headers } = getContent.endpoint({ owner, repo, ...candidate, headers: { accept: RAW_MEDIA_TYPE } });
    const response = await download(new URL(url), headers as RequestHeaders, credential, context);
    if (response.status === 200) return { ...response, body: contentOf(response, context.name) };
    if (response.status !== 404) return response;
    misses.push({ ref: candidate.ref, response });
  }
  return missToReport(misses).response;
}

/**
 * Picks the 404 that tells whether the file or the ref is missing. For `blob/main/a/p.yaml`, "no such ref" is expected
 * of the candidate `main/a`. So a candidate whose ref exists comes first, and otherwise the likeliest one.
 */
function missToReport(misses: readonly Miss[]): Miss {
  const likeliest = misses[0] as Miss;
  if (!isUnknownRef(likeliest.response)) return likeliest;
  return misses.find(({ ref, response }) => ref !== undefined && !isUnknownRef(response)) ?? likeliest;
}

/**
 * The file's bytes. For a directory, symlink or submodule the API sends JSON metadata, which must not load as a plan.
 */
function contentOf(response: HttpResponse, name: string): Buffer {
  const notAFile = (reason: string): Error => planError('source', `${name} ${reason}.`);
  const metadata = parseMetadata(response);
  if (Array.isArray(metadata) && metadata.length > 0 && metadata.every(isEntry)) {
    throw notAFile('is a directory. Name a file in it');
  }
  if (!isEntry(metadata) || typeof metadata.sha !== 'string') return response.body;
  if (metadata.type === 'submodule' || metadata.submodule_git_url) {
    throw notAFile('is a submodule. Name a file in its own repository, as github:OWNER/REPO/PATH');
  }
  if (metadata.type === 'symlink') throw notAFile('is a symlink to no file of its repository. Name the file itself');
  // A server that ignores the raw media type sends the file as base64 inside the metadata.
  if (metadata.encoding === 'base64' && typeof metadata.content === 'string')
    return Buffer.from(metadata.content, 'base64');
  throw notAFile('came as a description without content. Name a file, or give its raw URL');
}

/** The parsed body if it may be metadata. A `.json` file is not: it comes with the raw media type as Content-Type. */
function parseMetadata({ headers, body }: HttpResponse): unknown {
  return /^application\/json\b/i.test(headers['content-type'] ?? '') ? parsePlainJson(body.toString()) : undefined;
}

function isEntry(value: unknown): value is Entry {
  const { type, name, path } = (value ?? {}) as Record<string, unknown>;
  return ENTRY_TYPES.includes(type) && typeof (path ?? name) === 'string';
}
