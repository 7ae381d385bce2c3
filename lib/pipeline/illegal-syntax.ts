import type { Codemod } from '../codemod';
import { FileError } from '../errors';
import { isMisplacedRest, syntaxError } from '../parse/parse';
import type { Source } from '../source';

/** Our parser tolerates some illegal code, for the transform that mends it. Any other transform must not take it. */
export function refuseIllegalSyntax(source: Source, codemod: Codemod, earlier: readonly Codemod[]): void {
  const error = source.parsed.tolerated.find(isMisplacedRest);
  if (!error || codemod.acceptsMisplacedRest) return;
  const { message, offset } = syntaxError(error);
  const advice = earlier.some((each) => each.acceptsMisplacedRest)
    ? 'rest-in-middle leaves this one. Run it alone to see why.'
    : 'Run the rest-in-middle transform first.';
  throw new FileError(`syntax error: ${message}. ${advice}`, offset);
}
