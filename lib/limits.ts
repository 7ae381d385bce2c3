export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** How many syntax nodes may enclose a site. */
export const MAX_DEPTH = 10_000;

export const TOO_DEEP = `the code is nested too deeply (the limit is ${MAX_DEPTH} levels)`;
