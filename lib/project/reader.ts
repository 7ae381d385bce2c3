import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { cached } from '../collections';
import { NO_PROJECT, type ProjectFacts } from './facts';

/** Reads the facts for files, once for each folder. It does not see later changes, so each run has its own. */
export class ProjectReader {
  private readonly byFolder = new Map<string, ProjectFacts>();

  factsFor(file: string): ProjectFacts {
    return this.factsIn(dirname(resolve(file)));
  }

  private factsIn(folder: string): ProjectFacts {
    return cached(this.byFolder, folder, () => {
      try {
        const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim());
        return {
          ...NO_PROJECT,
          packageType: manifest.type === 'module' || manifest.type === 'commonjs' ? manifest.type : undefined,
          isPublished: Boolean(manifest.name && manifest.version && !manifest.private),
        };
      } catch {
        return dirname(folder) === folder ? NO_PROJECT : this.factsIn(dirname(folder));
      }
    });
  }
}
