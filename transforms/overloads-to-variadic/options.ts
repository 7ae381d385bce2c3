import { switchOption, type OptionSpecs, type SettingsFor } from '../../lib/options';

export interface LadderOptions {
  /** overloads-to-variadic: let the run be empty. */
  allowEmpty?: boolean;
  /** overloads-to-variadic: where the rungs must stay, add one signature for longer calls. */
  extend?: boolean;
  /** overloads-to-variadic: the fewest rungs that make a ladder. Default 3. */
  minRungs?: number;
}

export const OPTIONS = {
  allowEmpty: switchOption('let the run be empty'),
  extend: switchOption('where the rungs must stay, add one signature for longer calls'),
  minRungs: {
    help: 'the fewest rungs that make a ladder (default: 3)',
    valueName: 'n',
    parse(given = 3, refuse): number {
      const rungs = Number(given);
      return Number.isInteger(rungs) && rungs >= 2 ? rungs : refuse('a whole number from 2 up');
    },
  },
} satisfies OptionSpecs;

export type LadderSettings = SettingsFor<typeof OPTIONS>;
