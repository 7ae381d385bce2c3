import type { ProjectFacts } from './facts';
import { asObject, asString, readJson, type Folder, type JsonObject } from './folder';

const PACKAGES_ASKED_ABOUT = ['async', '@types/async', 'neo-async', 'typescript'];
const DEPENDENCY_FIELDS = ['dependencies', 'peerDependencies', 'optionalDependencies', 'devDependencies'];

export type PackageFacts = Pick<ProjectFacts, 'packageType' | 'isPublished' | 'dependencies'>;

/** A workspace sees what the root declares and installs, so what a folder lacks comes from the folders above. */
function readDependencies(folder: Folder, inherited: PackageFacts['dependencies']): PackageFacts['dependencies'] {
  const dependencies = { ...inherited };
  for (const name of PACKAGES_ASKED_ABOUT) {
    const range = DEPENDENCY_FIELDS.map((field) => asString(asObject(folder.manifest?.[field])[name])).find(Boolean);
    const installed =
      folder.has('node_modules') && asString(readJson(folder.pathOf(`node_modules/${name}/package.json`)).version);
    if (range) dependencies[name] = { ...dependencies[name], range };
    if (installed) dependencies[name] = { ...dependencies[name], installed };
  }
  return dependencies;
}

/** `esm/package.json` with only `{ "type": "module" }` is a part of the package around it. */
const startsPackage = (manifest: JsonObject): boolean =>
  ['name', 'private', 'scripts', ...DEPENDENCY_FIELDS].some((field) => field in manifest);

export function readPackageFacts(folder: Folder, inherited: PackageFacts): PackageFacts {
  const { manifest } = folder;
  if (!manifest && !folder.has('node_modules')) return inherited;
  const dependencies = readDependencies(folder, inherited.dependencies);
  if (!manifest) return { ...inherited, dependencies };
  const { type, name, version } = manifest;
  return {
    packageType: type === 'module' || type === 'commonjs' ? type : undefined,
    isPublished: startsPackage(manifest) ? Boolean(name && version && !manifest.private) : inherited.isPublished,
    dependencies,
  };
}
