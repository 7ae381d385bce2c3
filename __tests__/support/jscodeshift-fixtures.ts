import { fixtures } from './fixtures';

/** The fixtures of a transform that stock jscodeshift takes as they are: no options, and an extension that it knows. */
export function jscodeshiftFixturesOf(id) {
  return fixtures.filter(
    (fixture) =>
      fixture.id === id && Object.keys(fixture.options).length === 0 && /\.(?:[cm]?js|jsx|tsx?)$/.test(fixture.path),
  );
}
