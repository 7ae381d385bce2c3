import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.join(__dirname, '../../__testfixtures__');

function readIfPresent(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

/**
 * A fixture is <case>.input.<ext> and <case>.output.<ext>, with <case>.findings.txt
 * (`line:column outcome reason` for each site) and, if it needs any, <case>.options.json.
 */
export const fixtures = fs.readdirSync(ROOT).flatMap((id) =>
  fs.readdirSync(path.join(ROOT, id)).flatMap((file) => {
    const [, name, extension] = /^(.+)\.input\.(.+)$/.exec(file) ?? [];
    if (!name) return [];
    const base = path.join(ROOT, id, name);
    return {
      id,
      name,
      path: `${name}.${extension}`,
      outputFile: `${base}.output.${extension}`,
      findingsFile: `${base}.findings.txt`,
      input: readIfPresent(`${base}.input.${extension}`),
      options: JSON.parse(readIfPresent(`${base}.options.json`) ?? '{}'),
    };
  }),
);
