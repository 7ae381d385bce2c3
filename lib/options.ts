import { UsageError } from './errors';

/** One option of a transform. The command makes a flag of it (`minRungs` is `--min-rungs`), and the API a key. */
export interface OptionSpec<Value = unknown> {
  /** What `--help` says of it. */
  help: string;
  /** The `n` of `--min-rungs <n>`. A switch has none. */
  valueName?: string;
  repeatable?: boolean;
  /**
   * Checks what the user gave, which is `undefined` if they gave nothing. `refuse('a number')` throws the usage error.
   * The value goes to worker threads, so it must be plain data.
   */
  parse(given: unknown, refuse: (expected: string) => never, flag: string): Value;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** The checked values of a set of options, with defaults filled in. */
export type SettingsFor<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: ReturnType<Specs[Name]['parse']>;
};

export const flagName = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

export function switchOption(help: string): OptionSpec<boolean> {
  return {
    help,
    parse(given = false, refuse, flag) {
      if (typeof given === 'boolean' || given === 0 || given === 1) return Boolean(given);
      // jscodeshift reads the path in `--call src` as the value of the flag.
      return refuse(`true or false (under jscodeshift, write ${flag}=true)`);
    },
  };
}

/** An option that may be given many times, as `--module a --module b` or `{ module: ['a', 'b'] }`. */
export function listOption(valueName: string, expected: string, help: string): OptionSpec<readonly string[]> {
  return {
    help,
    valueName,
    repeatable: true,
    parse(given = [], refuse) {
      const values: unknown[] = [given].flat();
      return values.every(isText) ? values : refuse(expected);
    },
  };
}

export interface CommonOptions {
  /** Make only `proven` rewrites. */
  provenOnly?: boolean;
  /** Put a comment above each site that is left. */
  todo?: boolean;
}

export const COMMON_OPTIONS = {
  provenOnly: switchOption('make only the rewrites that assume nothing'),
  todo: switchOption('put a comment above each site that is left'),
};

/** What every transform may read. A transform also finds its own options here. */
export type Settings = SettingsFor<typeof COMMON_OPTIONS>;

/** Checks options from the API, our command or jscodeshift, which keeps the dashes in a flag's name. */
export function checkedSettings(options: object = {}, specs: OptionSpecs = {}): Settings {
  const given = new Map<string, unknown>(Object.entries(options));
  function parse<Value>(name: string, spec: OptionSpec<Value>): Value {
    const flag = flagName(name);
    const value = given.get(name) ?? given.get(flag.slice(2)) ?? undefined;
    const refuse = (expected: string): never => {
      throw new UsageError(
        `${flag} takes ${expected}, not ${JSON.stringify(Array.isArray(value) && value.length === 1 ? value[0] : value)}`,
      );
    };
    return spec.parse(value, refuse, flag);
  }
  return {
    provenOnly: parse('provenOnly', COMMON_OPTIONS.provenOnly),
    todo: parse('todo', COMMON_OPTIONS.todo),
    ...Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, parse(name, spec)])),
  };
}

/** `args-to-array` with no signature would find nothing, and the user would think that there is nothing to find. */
export function requireOptions(
  transform: { id: string; options?: OptionSpecs; needsOptions?: boolean },
  options: object = {},
): void {
  const names = Object.keys(transform.options ?? {});
  const isGiven = Object.entries(options).some(
    ([name, value]) => names.includes(name) && [value ?? []].flat().length > 0,
  );
  if (transform.needsOptions && !isGiven)
    throw new UsageError(`${transform.id} needs ${names.map(flagName).join(' or ')}`);
}
