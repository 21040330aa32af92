import { Buffer } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { basename, isAbsolute, relative, sep } from 'node:path';
import { PlanError } from '../model/errors.ts';
import { MAX_SOURCE_BYTES } from '../model/limits.ts';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import { type Location, tooLargeError } from './location.ts';

const CHUNK_BYTES = 64 * 1024;

export interface LocalFile extends Location {
  read(): Buffer;
}

export function localFile(path: string, cwd: string): LocalFile {
  const inside = relative(cwd, path);
  const name = inside.startsWith(`..${sep}`) || isAbsolute(inside) ? path : inside.replaceAll(sep, '/');
  const read = (): Buffer => {
    const descriptor = reading(name, () => openSync(path, 'r'));
    try {
      return readAll(descriptor, name);
    } finally {
      closeSync(descriptor);
    }
  };
  return { name, baseName: basename(path), read };
}

/** Reads to the end, but never far past the limit, since a pipe or device has no size to check first. */
export function readAll(descriptor: number, name: string): Buffer {
  return reading(name, () => {
    const { size } = fstatSync(descriptor);
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(total, size) <= MAX_SOURCE_BYTES; ) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
      const length = readWhenReady(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(length < CHUNK_BYTES / 2 ? Buffer.from(chunk.subarray(0, length)) : chunk.subarray(0, length));
      total += length;
    }
    throw tooLargeError(name);
  });
}

/** Standard input may be a pipe that doesn't block, and Windows reports its end as an error. */
function readWhenReady(descriptor: number, into: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      if (systemCode(error) === 'EOF') return 0;
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function reading<T>(name: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw error instanceof PlanError ? error : planError('source', `Can't read ${name}: ${messageOf(error)}.`);
  }
}
