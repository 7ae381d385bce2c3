import type { Dependency, ProjectFacts } from '../project/facts';

/** The one major version that a range allows, as in `^1.5.0`, `1.x`, `>=1.2 <2` and `npm:async@~1.5.2`. */
function majorOf(range = ''): number | undefined {
  const majors = range
    .replace(/^npm:.*@/, '')
    .split('||')
    .map((part) => {
      const [, pinned] = /^\s*[\^~=v\s]*(\d+)(?:\.[\w*.+-]+)?\s*$/.exec(part) ?? [];
      const [, lowest, above] = /^\s*>=?\s*(\d+)\S*\s+<\s*(\d+)(?:\.0)*(?:-0)?\s*$/.exec(part) ?? [];
      return Number(pinned ?? (Number(lowest) + 1 === Number(above) ? lowest : NaN));
    });
  const [first] = majors;
  return majors.every((major) => major === first) ? first : undefined;
}

/**
 * The major version of async that the project's code was last run on, if the project shows it.
 * An upgrade may be half done: package.json may ask for 3 while node_modules still has 1, or the other way round.
 * Where package.json asks for an old version it decides, since node_modules may hold another package's copy.
 */
export function asyncMajorOf({ dependencies }: ProjectFacts): number | undefined {
  const asked = majorOf(dependencies.async?.range);
  return asked !== undefined && asked < 3 ? asked : (majorOf(dependencies.async?.installed) ?? asked);
}

export const isOnAsync1 = (project: ProjectFacts): boolean => asyncMajorOf(project) === 1;

/** The version of @types/async that the compiler will read, if it describes async 1 or 2. */
export function outdatedTypesOf({ dependencies }: ProjectFacts): string | undefined {
  const { installed, range }: Dependency = dependencies['@types/async'] ?? {};
  const version = installed ?? range;
  return (majorOf(version) ?? Infinity) < 3 ? version : undefined;
}
