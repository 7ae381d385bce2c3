import { closeSync, constants, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { FileError } from '../../lib/errors';
import { MAX_FILE_BYTES } from '../../lib/limits';

export function readBytes(file: string): Buffer {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new FileError('it is not a regular file');
    if (stats.size > MAX_FILE_BYTES) {
      throw new FileError(`the file is too large (the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB)`);
    }
    // One byte more than its size shows, in one call, that this is all of it.
    const bytes = Buffer.allocUnsafe(stats.size + 1);
    const length = readSync(descriptor, bytes, 0, bytes.length, 0);
    return length === stats.size ? bytes.subarray(0, length) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
