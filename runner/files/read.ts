import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { FileError } from '../../lib/errors';
import { MAX_FILE_BYTES } from '../../lib/limits';

const SMALL_FILE_BYTES = 256 * 1024;

/** Thousands of buffers would pile up faster than they are collected, so reads share this one. */
let scratch = Buffer.alloc(0);

function withFile<Result>(file: string, use: (descriptor: number, size: number) => Result): Result {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new FileError('it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) {
      throw new FileError(`the file is too large (the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB)`);
    }
    return use(descriptor, stats.size);
  } finally {
    closeSync(descriptor);
  }
}

function readShared(descriptor: number, size: number): Buffer {
  if (scratch.length <= size) scratch = Buffer.allocUnsafeSlow(Math.max(SMALL_FILE_BYTES, 2 * size));
  const length = readSync(descriptor, scratch, 0, size + 1, 0);
  return length === size ? scratch.subarray(0, length) : readFileSync(descriptor);
}

/** The bytes of a file, which the next read overwrites. */
export function borrowBytes(file: string): Buffer {
  return withFile(file, readShared);
}

/** The bytes of a small file, as `borrowBytes` gives them, or the size of a large one. */
export function peek(file: string): Buffer | number {
  return withFile(file, (descriptor, size) => (size < SMALL_FILE_BYTES ? readShared(descriptor, size) : size));
}

/** The start of a file of any size. It is empty if the file cannot be read. */
export function firstBytes(file: string, count: number): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = Buffer.alloc(count);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch {
    return Buffer.alloc(0);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
