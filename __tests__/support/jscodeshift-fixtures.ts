import { loadCodemod } from '../../runner/registry';
import { fixtures } from './fixtures';

/**
 * The fixtures of a transform that one run of stock jscodeshift can take, with their `options` and the same as `flags`.
 * They have no options, unless the transform does nothing without. Then they have those of its first fixture with a preset.
 */
export function jscodeshiftRunOf(id) {
  const own = fixtures.filter((fixture) => fixture.id === id && /\.(?:[cm]?js|jsx|tsx?)$/.test(fixture.path));
  const options = loadCodemod(id).needsOptions ? own.find((fixture) => fixture.options.preset).options : {};
  return {
    options,
    flags: Object.entries(options).map(([name, value]) => `--${name}=${value}`),
    fixtures: own.filter((fixture) => JSON.stringify(fixture.options) === JSON.stringify(options)),
  };
}
