import type * as t from '@babel/types';
import { mayBeCalledAt } from '../../../lib/analysis/values/callers';
import type { Source } from '../../../lib/source';
import { startOf } from '../../../lib/text/span';
import type { Site } from '../find';
import type { Blocked, RestJob } from '../reasons';
import { textMatches } from '../../../lib/analysis/text-search';

const DIRECTIVE = '@ts-expect-error';

function isUnderDirective({ lines, tokens }: Source, node: t.Node): boolean {
  const start = tokens.startOfNext(lines.startAt(startOf(node)));
  return tokens.commentsBefore({ start }).some(({ value }) => value.includes(DIRECTIVE));
}

/** The calls that pass more values than the function declares. Overloads go on deciding that, so they rule it out. */
function callsWithExtraValues(source: Source, { fn, named }: Site): t.Node[] {
  const binding = 'id' in fn && fn.id ? source.scope.bindingOf(fn.id) : undefined;
  if (source.language !== 'typescript' || (binding && binding.declarations.length > 1)) return [];
  return mayBeCalledAt(fn, source).flatMap(({ call, args }) => (args && args.length > named.length ? call : []));
}

/**
 * A rest parameter may cure the error that a `@ts-expect-error` is there for, and the compiler then rejects the comment.
 * `f.apply(this, arguments)` is such a line, since `IArguments` is no array. Under `--typecheck` the compiler decides.
 */
export function expectedErrorObstacle({ source, isTypechecked }: RestJob, site: Site): Blocked | undefined {
  if (isTypechecked || !textMatches(source, /@ts-expect-error/)) return undefined;
  const at = [...site.names, ...callsWithExtraValues(source, site)].find((node) => isUnderDirective(source, node));
  if (!at) return undefined;
  const { line } = source.lines.positionAt(startOf(at));
  const cause = `Line ${line} is under a \`${DIRECTIVE}\`, and the rewrite may remove the error that it expects.`;
  return { at: site.names[0], reason: 'compiler-directive', cause };
}
