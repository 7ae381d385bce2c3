import { switchOption, type SettingsFor } from '../../lib/options';

export interface SpreadOptions {
  /** apply-to-spread: rewrite `f.apply(ctx, xs)` to `f.call(ctx, ...xs)`. */
  call?: boolean;
  /** apply-to-spread: in a published package, also rewrite lists that come unchecked from its users. */
  assumeArrays?: boolean;
}

export const OPTIONS = {
  call: switchOption('rewrite f.apply(ctx, xs) to f.call(ctx, ...xs)'),
  assumeArrays: switchOption('also spread lists that the users of a published package pass in'),
};

export type SpreadSettings = SettingsFor<typeof OPTIONS>;
