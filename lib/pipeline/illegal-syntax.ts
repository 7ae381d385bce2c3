import type { Codemod } from '../codemod';
import { FileError } from '../errors';
import { isCompactType } from '../parse/compact-types';
import { isMisplacedRest, syntaxError } from '../parse/parse';
import type { Source } from '../source';

const ILLEGAL_SYNTAX = [
  { matches: isCompactType, acceptedBy: 'acceptsCompactTypes', mendedBy: 'name-callback-params' },
  { matches: isMisplacedRest, acceptedBy: 'acceptsMisplacedRest', mendedBy: 'rest-in-middle' },
] as const;

/** Our parser tolerates some illegal code, for the transforms that mend it. Any other transform must not take it. */
export function refuseIllegalSyntax(source: Source, codemod: Codemod, earlier: readonly Codemod[]): void {
  for (const { matches, acceptedBy, mendedBy } of ILLEGAL_SYNTAX) {
    const error = codemod[acceptedBy] ? undefined : source.parsed.tolerated.find(matches);
    if (!error) continue;
    const { message, offset } = syntaxError(error);
    const advice = earlier.some(({ id }) => id === mendedBy)
      ? `${mendedBy} leaves this one. Run it alone to see why.`
      : `Run the ${mendedBy} transform first.`;
    throw new FileError(`syntax error: ${message}. ${advice}`, offset);
  }
}
