// We do not use write-file-atomic: it does not check for a short write, so on a full disk it truncates the file.
import { randomUUID } from 'node:crypto';
import fs, { type BigIntStats } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { FileError } from '../../lib/errors';
import { borrowBytes } from './read';

export const CHANGED_ON_DISK = 'it changed on disk since it was read';

const flush = promisify(fs.fdatasync);

function copyAccess({ uid, gid, mode }: BigIntStats, descriptor: number): void {
  try {
    fs.fchownSync(descriptor, Number(uid), Number(gid));
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, Number(mode));
}

function writeAll(descriptor: number, parts: readonly Buffer[]): void {
  const written = fs.writevSync(descriptor, parts);
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  // Writing the rest either ends the job or gives the error that cut it short.
  if (written < length) fs.writeFileSync(descriptor, Buffer.concat(parts).subarray(written));
}

/**
 * Writes the parts to a new file beside `target`, and lets `commit` move that into place.
 * The parts are written before the first `await`, because the next read overwrites their memory.
 */
async function throughTemporary(
  target: string,
  parts: readonly Buffer[],
  like: BigIntStats | undefined,
  commit: (path: string) => void,
): Promise<void> {
  // Not named after the target, whose name may be as long as names get.
  const temporary = join(dirname(target), `.variadic-codemods-${randomUUID()}`);
  const descriptor = fs.openSync(temporary, 'wx', like ? 0o600 : 0o666);
  try {
    try {
      writeAll(descriptor, parts);
      if (like) copyAccess(like, descriptor);
      // The one step that waits for the disk, and so the one that is worth a thread.
      await flush(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    commit(temporary);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

const versionOf = ({ ino, size, mtimeNs }: BigIntStats): string => `${ino} ${size} ${mtimeNs}`;

/** Replaces a file in one step with what `revise` makes of its bytes, unless it changes in the meantime. */
export async function replaceFile(realPath: string, revise: (bytes: Buffer) => Buffer[]): Promise<void> {
  const stats = fs.statSync(realPath, { bigint: true });
  // A rename replaces even a read-only file, and root may write to any, so check the mode ourselves.
  if ((stats.mode & 0o222n) === 0n) throw new FileError('it is read-only');
  fs.accessSync(realPath, fs.constants.W_OK);
  await throughTemporary(realPath, revise(borrowBytes(realPath)), stats, (temporary) => {
    if (versionOf(fs.statSync(realPath, { bigint: true })) !== versionOf(stats)) throw new FileError(CHANGED_ON_DISK);
    fs.renameSync(temporary, realPath);
  });
}

/** Creates a file in one step, and fails if it exists. */
export async function createFile(path: string, bytes: Buffer): Promise<void> {
  fs.mkdirSync(dirname(path), { recursive: true });
  await throughTemporary(path, [bytes], undefined, (temporary) => {
    fs.linkSync(temporary, path);
    fs.rmSync(temporary);
  });
}
