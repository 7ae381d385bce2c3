import { dirname } from 'node:path';
import { cached } from '../../lib/collections';
import { messageOf, UsageError } from '../../lib/errors';
import { resolvedFrom } from '../resolved-from';
import { jiti } from './jiti';
import type { UserTransformSource } from './module';

export interface UserTransform {
  run(file: { path: string; source: string }, api: object, options: object): unknown;
  /** The module's `parser` export: a name such as `tsx`, or an object with a `parse` method. */
  parser: unknown;
}

/** A transform may import jscodeshift or recast in a project that has neither. It then gets ours. */
function missingTools(file: string): Record<string, string> {
  const ours = {
    jscodeshift: require.resolve('jscodeshift/package.json'),
    recast: require.resolve('recast/package.json'),
  };
  const missing = Object.entries(ours).filter(([name]) => resolvedFrom(file, name) === undefined);
  return Object.fromEntries(missing.map(([name, manifest]) => [name, dirname(manifest)]));
}

/** jscodeshift strips Flow types from a JavaScript transform, and TypeScript's from the others. jiti does only the latter. */
function importModule(file: string): Promise<unknown> {
  const { createJiti } = jiti();
  const compiler = createJiti(file, { fsCache: false });
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a module that Node runs as it is never needs it
  const stripFlow = (): unknown => require('@babel/plugin-transform-flow-strip-types').default;
  return createJiti(file, {
    fsCache: false,
    alias: missingTools(file),
    transform: (options) => ({
      code: compiler.transform({ ...options, babel: options.ts ? undefined : { plugins: [stripFlow()] } }),
    }),
  }).import(file);
}

const exportOf = (module: unknown, name: string): unknown =>
  Object(module) === module ? Reflect.get(Object(module), name) : undefined;

const isFunction = (value: unknown): value is UserTransform['run'] => typeof value === 'function';

function transformIn(module: unknown): UserTransform {
  // `import()` of compiled CommonJS puts the transform at `default.default`.
  const inner = exportOf(module, 'default');
  const run = [exportOf(inner, 'default'), inner, module].find(isFunction);
  if (!run) throw new Error('it exports no function, neither as `module.exports` nor as its default export');
  return { run, parser: exportOf(module, 'parser') ?? exportOf(inner, 'parser') };
}

const byFile = new Map<string, Promise<unknown>>();

/** Each thread loads a module once. */
export async function loadUserTransform(source: UserTransformSource): Promise<UserTransform> {
  try {
    return transformIn(
      'file' in source ? await cached(byFile, source.file, () => importModule(source.file)) : source.loaded,
    );
  } catch (error) {
    if ('file' in source) byFile.delete(source.file);
    const cause = messageOf(error)
      .replace(/\s*\n\s*/g, ' ')
      .trim();
    throw new UsageError(`cannot load the transform ${'file' in source ? source.file : source.id}: ${cause}`);
  }
}
