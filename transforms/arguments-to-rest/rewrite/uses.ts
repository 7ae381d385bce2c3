import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { type Member } from '../../../lib/ast/nodes';
import { replace, type Edit } from '../../../lib/text/edits';
import { contains, endOf, startOf } from '../../../lib/text/span';
import { onlyReads } from '../../../lib/analysis/list-reads';
import { replaceSpaced } from '../../../lib/rewrite/spacing';
import { runsOnce } from '../check/flow';
import { countOf } from '../check/keys';
import type { CopyLoop } from '../check/loops';
import { asParameter, coverObstacle, lowerComparison, type GuardedRead } from './positions';
import { isBlocked, type Blocked } from '../reasons';
import type { Site } from '../find';
import type { Use } from '../check/uses';

export type AnyUse = Use | CopyLoop | GuardedRead;
type UseOf<Kind extends Use['kind']> = Extract<Use, { kind: Kind }>;

/** The rest parameter that takes the place of `arguments`. */
export interface Rest {
  name: string;
  /** More than one use reads it, so none may change it. */
  isShared: boolean;
  /** Reads whose loop has been made to count from the start of the rest. */
  recounted: ReadonlySet<t.Node>;
}

interface Change {
  edits: Edit[];
  dead?: t.Node;
  needsNoRest?: boolean;
}

function copyEdit(source: Source, { fn, named }: Site, rest: Rest, { node, from }: UseOf<'copy'>): Edit {
  const skipped = from - named.length;
  const needsCopy = (rest.isShared || !runsOnce(source, fn, node)) && !onlyReads(source, node);
  // Parentheses give comments a place where their line breaks do no harm.
  if (skipped === 0 && !needsCopy && source.tokens.commentsIn(node).length === 0)
    return replaceSpaced(source, node, rest.name);
  return replaceSpaced(source, node, `${rest.name}.slice(`, `${skipped || ''})`);
}

function loopChange(source: Source, { named }: Site, rest: Rest, { loop, list, from }: CopyLoop): Change {
  const [opening, closing] = [`${rest.name}.slice(`, `${from - named.length || ''})`];
  if (!contains(loop, list)) return { edits: [replaceSpaced(source, list.init ?? list, opening, closing)], dead: loop };
  return { edits: [replaceSpaced(source, loop, `var ${source.textOf(list.id)} = ${opening}`, `${closing};`)] };
}

/** `[].join.call(arguments, '')` becomes `args.join('')`. The other arguments may hold sites, so they stay. */
function borrowedEdit(source: Source, rest: Rest, { call, method }: UseOf<'borrowed'>): Edit {
  const [, next] = call.arguments;
  const end = next ? source.tokens.outer(next).start : endOf(call);
  return replaceSpaced(source, { start: startOf(call), end }, `${rest.name}.${method}(`, next ? '' : ')');
}

function elementChange(source: Source, site: Site, member: Member, rename: Edit): Change | Blocked {
  const index = countOf(member.property);
  if (index === undefined) return coverObstacle(source, site, member, site.named);
  const parameter = site.named[index];
  if (!parameter) return { edits: [rename, replace(member.property, String(index - site.named.length))] };
  const edits = asParameter(source, site, member, parameter);
  return isBlocked(edits) ? edits : { edits, needsNoRest: true };
}

export function rewriteUse(source: Source, site: Site, rest: Rest, use: AnyUse): Change | Blocked {
  const { named } = site;
  if (use.kind === 'loop') return loopChange(source, site, rest, use);
  if (use.kind === 'guarded') return { edits: [replaceSpaced(source, use.node, rest.name, use.access)] };
  if (use.kind === 'copy') {
    if (use.from < named.length) return coverObstacle(source, site, use.name, named.slice(use.from));
    return { edits: [copyEdit(source, site, rest, use)] };
  }
  const rename = replace(use.name, rest.name);
  if (named.length === 0) return { edits: [use.kind === 'borrowed' ? borrowedEdit(source, rest, use) : rename] };
  if (use.kind !== 'length' && use.kind !== 'element') return coverObstacle(source, site, use.name, named);
  if (rest.recounted.has(use.member)) return { edits: [rename] };
  if (use.kind === 'element') return elementChange(source, site, use.member, rename);
  const lowered = lowerComparison(source, use.member, named.length);
  return lowered ? { edits: [rename, lowered] } : { at: use.name, reason: 'named-parameters' };
}
