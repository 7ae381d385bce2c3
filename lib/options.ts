import { UsageError } from './errors';

/** The options that decide what a transform writes. Each is also a flag: `minRungs` is `--min-rungs`. */
export interface TransformOptions {
  /** Make only `proven` rewrites. */
  provenOnly?: boolean;
  /** Put a comment above each site that is left. */
  todo?: boolean;
  /** overloads-to-variadic: let the run be empty. */
  allowEmpty?: boolean;
  /** overloads-to-variadic: the fewest rungs that make a ladder. Default 3. */
  minRungs?: number;
  /** apply-each-array-args and async-v3: more modules that are async, such as a fork or a re-export. */
  module?: string | readonly string[];
  /** apply-each-array-args: the path of the module that rewritten calls go to. */
  adapter?: string;
  /** apply-to-spread: rewrite `f.apply(ctx, xs)` to `f.call(ctx, ...xs)`. */
  call?: boolean;
}

/** Options that have been checked, with defaults filled in. */
export interface Settings extends Required<Omit<TransformOptions, 'module' | 'adapter'>> {
  module: readonly string[];
  adapter: string | undefined;
}

const flagOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Checks options from the API, our command or jscodeshift, which keeps the dashes in a flag's name. */
export function settingsOf(options: object = {}): Settings {
  const given = new Map<string, unknown>(Object.entries(options));
  const valueOf = (name: keyof Settings): unknown => given.get(name) ?? given.get(flagOf(name));
  const refuse = (name: keyof Settings, expected: string): never => {
    throw new UsageError(`--${flagOf(name)} takes ${expected}, not ${JSON.stringify(valueOf(name))}`);
  };
  const switchOf = (name: keyof Settings): boolean => {
    const value = valueOf(name) ?? false;
    if (typeof value === 'boolean' || value === 0 || value === 1) return Boolean(value);
    // jscodeshift reads the path in `--call src` as the value of the flag.
    return refuse(name, `true or false (under jscodeshift, write --${flagOf(name)}=true)`);
  };
  const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

  const minRungs = Number(valueOf('minRungs') ?? 3);
  const modules: unknown[] = [valueOf('module') ?? []].flat();
  const adapter = valueOf('adapter');
  return {
    provenOnly: switchOf('provenOnly'),
    todo: switchOf('todo'),
    allowEmpty: switchOf('allowEmpty'),
    call: switchOf('call'),
    minRungs: Number.isInteger(minRungs) && minRungs >= 2 ? minRungs : refuse('minRungs', 'a whole number from 2 up'),
    module: modules.every(isText) ? modules : refuse('module', 'a module name'),
    adapter:
      adapter === undefined || (isText(adapter) && /(?<!\.d)\.[cm]?[jt]s$/i.test(adapter))
        ? adapter
        : refuse('adapter', 'a path that ends in .js, .cjs, .mjs, .ts, .cts or .mts'),
  };
}
