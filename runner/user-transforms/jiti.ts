/** jiti loads TypeScript, ES modules and CommonJS alike. */
export function jiti(): typeof import('jiti') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a run with a user's transform needs it
  return require('jiti');
}
