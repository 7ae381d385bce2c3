import { isText, listOption, type OptionSpecs, type SettingsFor } from '../options';

export interface AsyncOptions {
  /** apply-each-array-args and async-v3: more modules that are async, such as a fork or a re-export. */
  module?: string | readonly string[];
  /** apply-each-array-args: the path of the module that rewritten calls go to. */
  adapter?: string;
}

/** async-v3 takes `adapter` too, so that it knows that module's calls from async's own. */
export const ASYNC_OPTIONS = {
  module: listOption('name', 'a module name', 'one more module that is async (repeatable)'),
  adapter: {
    help: 'the module that apply-each-array-args sends calls to, written if missing',
    valueName: 'path',
    parse(given, refuse): string | undefined {
      if (given === undefined || (isText(given) && /(?<!\.d)\.[cm]?[jt]s$/i.test(given))) return given;
      return refuse('a path that ends in .js, .cjs, .mjs, .ts, .cts or .mts');
    },
  },
} satisfies OptionSpecs;

export type AsyncSettings = SettingsFor<typeof ASYNC_OPTIONS>;
