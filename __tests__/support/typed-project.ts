import path from 'node:path';
import { folderOf, PROJECT } from './command';
import { load } from './typescript';

const { migrate } = load(path.join(PROJECT, 'dist/index.js'));

/** The smallest standard library keeps each compilation short. */
export const OPTIONS = { strict: true, target: 'es2022', lib: ['es5'], module: 'preserve', types: [] };

/** A temporary folder with these files and a tsconfig.json. */
export function project(files, options = {}) {
  return folderOf({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }), ...files });
}

/** Runs transforms with `typecheck` in this process. Adds `findingsIn(name)` to the report. */
export async function typechecked(transforms, folder, { only = '.', ...options } = {}) {
  const report = await migrate(transforms, path.join(folder, only), { typecheck: folder, force: true, ...options });
  const findingsIn = (name) => report.files.find((file) => file.path.endsWith(`/${name}`)).findings;
  return { ...report, findingsIn };
}

/** 'proven', 'assumed' or 'left', but the reason for a site that the check dropped. */
export const verdictOf = ({ outcome, reason }) => (/^type-(?:error|change)$/.test(reason) ? reason : outcome);

/** Three rungs of a function that zips boxes. */
export const ladderOf = (name, head = 'export declare function ') =>
  [1, 2, 3]
    .map((n) => {
      const types = ['A', 'B', 'C'].slice(0, n);
      return `${head}${name}<${types}>(${types.map((type) => `${type.toLowerCase()}: Box<${type}>`)}): Box<[${types}]>;\n`;
    })
    .join('');
