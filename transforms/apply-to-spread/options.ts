import { switchOption, type SettingsFor } from '../../lib/options';

export interface SpreadOptions {
  /** apply-to-spread: rewrite `f.apply(ctx, xs)` to `f.call(ctx, ...xs)`. */
  call?: boolean;
}

export const OPTIONS = {
  call: switchOption('rewrite f.apply(ctx, xs) to f.call(ctx, ...xs)'),
};

export type SpreadSettings = SettingsFor<typeof OPTIONS>;
