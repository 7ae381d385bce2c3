import { isText, type OptionSpecs, type SettingsFor } from '../../lib/options';
import { parseSignature, type Signature } from './signature';

export interface ArgsToArrayOptions {
  /** args-to-array: a function whose run of arguments became an array, as in `'my-lib#watch(scope, ...keys, callback)'`. */
  signature?: string | readonly string[];
  /** args-to-array: the signatures of a well-known library. */
  preset?: 'rxjs' | readonly 'rxjs'[];
}

const EXPECTED = "a signature such as 'my-lib#watch(scope, ...keys, callback)'";

export const OPTIONS = {
  signature: {
    help: "a function for args-to-array, as in 'my-lib#watch(scope, ...keys, callback)' (repeatable)",
    valueName: 'signature',
    repeatable: true,
    parse(given = [], refuse): readonly Signature[] {
      const byFunction = new Map<string, Signature>();
      const texts: unknown[] = [given].flat();
      for (const text of new Set(texts)) {
        const signature = isText(text) ? parseSignature(text) : refuse(EXPECTED);
        if (typeof signature === 'string') return refuse(`${EXPECTED} (${signature})`);
        const name = `${signature.module}#${signature.path.join('.') || 'default'}`;
        if (byFunction.has(name)) return refuse(`one signature for each function (${name} has two)`);
        byFunction.set(name, signature);
      }
      return [...byFunction.values()];
    },
  },
  preset: {
    help: 'a library whose signatures args-to-array knows: rxjs',
    valueName: 'library',
    repeatable: true,
    parse(given = [], refuse): readonly string[] {
      const names: unknown[] = [given].flat();
      return names.every((name) => name === 'rxjs') ? names : refuse('rxjs');
    },
  },
} satisfies OptionSpecs;

export type ArgsToArraySettings = SettingsFor<typeof OPTIONS>;
