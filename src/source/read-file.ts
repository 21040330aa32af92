import { Buffer } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, isAbsolute, relative, sep } from 'node:path';
import { PlanError } from '../model/errors.ts';
import { MAX_SOURCE_BYTES } from '../model/limits.ts';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import { type Location, tooLargeError } from './location.ts';

const CHUNK_BYTES = 64 * 1024;
const RETRY_DELAY_MS = 10;

export interface LocalFile extends Location {
  read(): Buffer;
}

/** A file on disk. Its name in messages is relative to `cwd` if it lies inside that folder. */
export function localFile(path: string, cwd: string): LocalFile {
  const inside = relative(cwd, path);
  const name = inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside.replaceAll(sep, '/');
  const read = (): Buffer => {
    const descriptor = withReadError(name, () => openSync(path, 'r'));
    try {
      return readAll(descriptor, name);
    } finally {
      closeSync(descriptor);
    }
  };
  return { name, baseName: basename(path), read };
}

/** Reads to the end. The size limit is checked while reading too, since a pipe or device reports no size in advance. */
export function readAll(descriptor: number, name: string): Buffer {
  return withReadError(name, () => {
    const { size } = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(total, size) <= MAX_SOURCE_BYTES; ) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
      const length = readWhenReady(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      // A short read is copied, so that a slow pipe doesn't keep a mostly empty buffer alive for each few bytes.
      chunks.push(length < CHUNK_BYTES / 2 ? Buffer.from(chunk.subarray(0, length)) : chunk.subarray(0, length));
      total += length;
    }
    throw tooLargeError(name);
  });
}

/**
 * A blocking read. Standard input may be a non-blocking pipe (EAGAIN), and Windows reports its end as the error EOF.
 */
function readWhenReady(descriptor: number, into: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if (systemCode(error) === 'EOF') return 0;
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAY_MS);
    }
  }
}

function withReadError<T>(name: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw error instanceof PlanError ? error : planError('source', `Can't read ${name}: ${messageOf(error)}.`);
  }
}
