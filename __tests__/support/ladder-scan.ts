import { parseByPath } from '../../lib/parse/parse';
import { Source } from '../../lib/source';
import { Groups } from '../../transforms/overloads-to-variadic/find';
import { matchGroup } from '../../transforms/overloads-to-variadic/match/groups';
import { candidatesIn } from '../../transforms/overloads-to-variadic/trigger';

/** Searches the whole tree, and says how many groups have a finding and which of those the scan of the text misses. */
export function checkScan(path, text, minRungs) {
  const source = new Source(path, text, parseByPath(text, path));
  const groups = new Groups(source);
  const candidates = candidatesIn(text, minRungs);
  const scanned = new Set(groups.at(candidates));
  const found = groups.at(undefined).filter((group) => {
    const { ladders, lookAlikes } = matchGroup(group, minRungs);
    return ladders.length + lookAlikes.length > 0;
  });
  return {
    found: found.length,
    isCertain: candidates !== undefined,
    isParsed: candidates?.length !== 0,
    hidden: found
      .filter((group) => !scanned.has(group))
      .map(({ alternatives }) => text.slice(alternatives[0].written.start, alternatives.at(-1).written.end)),
  };
}
