// write-file-atomic does not check for a short write, so on a full disk it puts a truncated file in place.
import { randomBytes } from 'node:crypto';
import { accessSync, closeSync, constants, fchmodSync, fchownSync, fdatasync, linkSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { FileError } from '../../lib/errors';
import { readBytes } from './read';

export const CHANGED_ON_DISK = 'it changed on disk since it was read';

function copyAccess({ uid, gid, mode }: Stats, descriptor: number): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fchmodSync(descriptor, mode);
}

/** Writes the bytes to a new file beside `target`, and lets `commit` move that into place. */
async function throughTemporary(target: string, bytes: Buffer, like: Stats | undefined, commit: (path: string) => void): Promise<void> {
  // Not named after the target, whose name may be as long as names get.
  const temporary = join(dirname(target), `.variadic-codemods-${randomBytes(6).toString('hex')}`);
  const descriptor = openSync(temporary, 'wx', like ? 0o600 : 0o666);
  try {
    try {
      writeFileSync(descriptor, bytes);
      if (like) copyAccess(like, descriptor);
      // The one step that waits for the disk, and so the one that is worth a thread.
      await promisify(fdatasync)(descriptor);
    } finally {
      closeSync(descriptor);
    }
    commit(temporary);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Replaces a file in one step, unless it no longer holds `expected`. */
export async function replaceFile(realPath: string, expected: Buffer, bytes: Buffer): Promise<void> {
  const stats = statSync(realPath);
  // A rename would get past this, and so would root.
  if ((stats.mode & 0o222) === 0) throw new FileError('it is read-only');
  accessSync(realPath, constants.W_OK);
  await throughTemporary(realPath, bytes, stats, (temporary) => {
    if (!readBytes(realPath).equals(expected)) throw new FileError(CHANGED_ON_DISK);
    renameSync(temporary, realPath);
  });
}

/** Creates a file in one step, and fails if it exists. */
export async function createFile(path: string, bytes: Buffer): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await throughTemporary(path, bytes, undefined, (temporary) => {
    linkSync(temporary, path);
    rmSync(temporary);
  });
}
