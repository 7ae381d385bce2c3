import { migrate } from '../../dist';

/**
 * Calls the built `migrate` for each { cwd, transform, paths, ...options }, and gives the reports, or { error }.
 * It stays in this process, because starting one costs more than most runs.
 */
export async function migrateEach(runs) {
  const home = process.cwd();
  const reports = [];
  try {
    for (const { cwd, transform = 'apply-to-spread', paths = '.', ...options } of runs) {
      process.chdir(cwd);
      reports.push(await migrate(transform, paths, options).catch((error) => ({ error: error.message })));
    }
  } finally {
    process.chdir(home);
  }
  return reports;
}

export const pathsIn = (report) => report.error ?? report.files.map((file) => file.path);
