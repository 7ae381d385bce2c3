/** A fault in one file. The run names it and goes on with the others. */
export class FileError extends Error {
  /** Where in the text, if the fault has a place. */
  readonly offset: number | undefined;

  constructor(message: string, offset?: number) {
    super(message);
    this.name = 'FileError';
    this.offset = offset;
  }
}

/** A fault in the request. Nothing has been written. */
export class UsageError extends Error {
  constructor(message: string) {
    super(message);
    this.name = 'UsageError';
  }
}

/** The user has ended the review with Ctrl-C or Ctrl-D, or the terminal has gone. */
export class Interrupted extends Error {}

// These test by shape: under jest and `vm`, errors from Node itself are no `instanceof Error`.
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

export function codeOf(error: unknown): unknown {
  return typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
}

export function isStackOverflow(error: unknown): boolean {
  return messageOf(error).includes('Maximum call stack size exceeded');
}
