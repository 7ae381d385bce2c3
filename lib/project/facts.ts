/** A package that the project uses. */
export interface Dependency {
  /** What package.json asks for, such as `^1.5.0`. */
  range?: string;
  /** The version in node_modules. */
  installed?: string;
}

/** What the project around a file says of it. This is plain data, so that transforms read no disk. */
export interface ProjectFacts {
  /** The `type` in the nearest package.json. */
  packageType?: 'module' | 'commonjs';
  /** The package has a name and a version and is not private, so it has callers that we cannot see. */
  isPublished: boolean;
  /** The tsconfig targets ES5 without `downlevelIteration`, so the compiler spreads only real arrays (TS2802). */
  spreadsOnlyArrays: boolean;
  /** The setting that shows that the code must run as ES5, as a clause: `engines.node is ">=0.10" in package.json`. */
  es5Setting?: string;
  /** Only the packages that a transform asks about, which `manifest.ts` lists. */
  dependencies: Partial<Record<string, Dependency>>;
}

/** For a text that has no place on disk. */
export const NO_PROJECT: ProjectFacts = { isPublished: false, spreadsOnlyArrays: false, dependencies: {} };
