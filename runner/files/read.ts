import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { FileError } from '../../lib/errors';
import { MAX_FILE_BYTES } from '../../lib/limits';

/** Most files fit, and are read with no new memory. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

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

export function readBytes(file: string): Buffer {
  return withFile(file, (descriptor) => readFileSync(descriptor));
}

/** The bytes of a small file, which the next call overwrites. Of a large file, only its size. */
export function peek(file: string): Buffer | number {
  return withFile(file, (descriptor, size) => {
    const length = size < scratch.length ? readSync(descriptor, scratch, 0, scratch.length, 0) : -1;
    return length === size ? scratch.subarray(0, length) : size;
  });
}
