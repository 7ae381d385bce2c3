import { FileError, messageOf } from '../lib/errors';
import type { NewFile } from './companions';
import { editedParts } from './files/encoding';
import { CHANGED_ON_DISK, createFile, replaceFile } from './files/write';
import type { Plan } from './plan';
import { digestOf } from './screen';
import type { FileReport } from './report';

/** Most of a write is waiting for the disk. */
const WRITES_AT_ONCE = 8;

function notWritten({ path }: FileReport, error: unknown): FileReport {
  return { path, status: 'failed', message: `${path}: not written: ${messageOf(error)}`, findings: [] };
}

async function write({ file, change }: Plan): Promise<void> {
  if (!change) return;
  await replaceFile(file.realPath, (bytes) => {
    if (digestOf(bytes) !== change.digest) throw new FileError(CHANGED_ON_DISK);
    return editedParts(bytes, change.edits);
  });
}

/** Writes new files, then changes. What cannot be written gets a `failed` report. After an abort, no write starts. */
export async function carryOut(
  plans: readonly Plan[],
  newFiles: readonly NewFile[],
  signal?: AbortSignal,
): Promise<void> {
  for (const file of newFiles) {
    try {
      await createFile(file.realPath, Buffer.from(file.text));
    } catch (error) {
      file.report = notWritten(file.report, error);
      for (const plan of file.neededBy) plan.report = notWritten(plan.report, `it would import ${file.report.path}`);
    }
  }
  // The writers share one iterator, so that each plan is taken once.
  const queue = plans.filter(({ report }) => report.status === 'changed').values();
  const writer = async (): Promise<void> => {
    for (const plan of queue) {
      try {
        if (signal?.aborted) throw new FileError('the run was interrupted');
        await write(plan);
      } catch (error) {
        plan.report = notWritten(plan.report, error);
      }
    }
  };
  await Promise.all(Array.from({ length: WRITES_AT_ONCE }, writer));
}
