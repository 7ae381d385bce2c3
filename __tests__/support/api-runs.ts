import path from 'node:path';
import { PROJECT, spawn } from './command';

const SCRIPT = `
  const { migrate } = require(${JSON.stringify(path.join(PROJECT, 'dist'))});
  (async () => {
    const results = [];
    for (const { cwd, transform = 'apply-to-spread', paths = '.', ...options } of JSON.parse(process.argv[1])) {
      process.chdir(cwd);
      results.push(await migrate(transform, paths, options).catch((error) => ({ error: error.message })));
    }
    console.log(JSON.stringify(results));
  })();`;

/** Calls the built `migrate` for each { cwd, transform, paths, ...options }, all in one process. Gives the reports. */
export function migrateEach(runs, env = {}) {
  const { stdout, stderr } = spawn(process.execPath, ['-e', SCRIPT, JSON.stringify(runs)], PROJECT, { env });
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}

export const pathsIn = (report) => report.error ?? report.files.map((file) => file.path);
