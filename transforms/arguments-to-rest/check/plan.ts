import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { annotationOf } from '../../../lib/ast/nodes';
import { replace, type Edit } from '../../../lib/text/edits';
import { isOnlyRead } from '../../../lib/analysis/list-reads';
import { isVisibleAt } from './flow';
import { findFold } from './copy-variable';
import { asCopyLoop, countingLoopAt, readsOf } from './loops';
import { guardedReadAt } from '../rewrite/positions';
import { isBlocked, type AssumptionId, type Blocked, type RestJob } from '../reasons';
import { rewriteUse, type AnyUse, type Rest } from '../rewrite/uses';
import { appendParameter } from './signature';
import type { Site } from '../find';
import { useOf } from './uses';

export interface Plan {
  edits: Edit[];
  /** Declarators and statements to remove. Neighbours share commas and lines, so a file's go together. */
  dead: t.Node[];
  /** The `slice` of each `slice.call(arguments)` that is rewritten. */
  lenders: t.Node[];
  assumption: AssumptionId | undefined;
}

interface Survey {
  uses: AnyUse[];
  /** The reads in loops that will count from the start of the rest, and the edits that make them. */
  recounted: Set<t.Node>;
  edits: Edit[];
}

/** Sorts the mentions of `arguments` into uses. A compiler's idiom is one use with several mentions. */
function survey(job: RestJob, { fn, names, named }: Site): Survey | Blocked {
  const { source } = job;
  const found: Survey = { uses: [], recounted: new Set(), edits: [] };
  const loops = names.flatMap((name) => countingLoopAt(source, name) ?? []).filter(({ from }) => from >= named.length);
  const consumed = new Set<t.Node>();
  const consume = (node: t.Node): void => source.tree.namesOf('arguments', node).forEach((name) => consumed.add(name));
  for (const loop of loops) {
    const copy = asCopyLoop(source, loop);
    const reads = copy || named.length === 0 ? undefined : readsOf(source, loop);
    if (copy) {
      found.uses.push(copy);
      [copy.list, copy.loop].forEach(consume);
    } else if (reads) {
      for (const read of reads) found.recounted.add(read);
      found.edits.push(replace(loop.counter.init ?? loop.counter, String(loop.from - named.length)));
    }
  }
  for (const name of names) {
    if (consumed.has(name)) continue;
    const use = guardedReadAt(source, name, named.length) ?? useOf(job, fn, name);
    if (isBlocked(use)) return use;
    found.uses.push(use);
    if (use.kind === 'guarded') consume(use.node);
  }
  return found;
}

/** The name of the function's own rest parameter, if it holds what was passed wherever `arguments` is used. */
function existingRest(job: RestJob, { fn, names }: Site, rest: t.RestElement): string | undefined {
  const { source } = job;
  const binding = source.scope.bindingOf(rest.argument);
  const type = annotationOf(rest);
  const isAny = type?.type === 'TSArrayType' && type.elementType.type === 'TSAnyKeyword';
  if (binding?.declarations.length !== 1 || (source.language !== 'javascript' && !isAny)) return undefined;
  const isUsable = isOnlyRead(source, binding) && names.every((name) => isVisibleAt(source, fn, binding.name, name));
  return isUsable ? binding.name : undefined;
}

function freshName({ scope }: Source, { fn, named }: Site): string {
  return scope.freeName(named.length === 0 ? ['args', 'rest', 'params'] : ['rest', 'args', 'params'], fn);
}

export function planOf(job: RestJob, site: Site): Plan | Blocked {
  const { source } = job;
  const found = survey(job, site);
  if (isBlocked(found)) return found;
  const { uses, recounted, edits } = found;

  const last = site.fn.params.at(-1);
  const own = last?.type === 'RestElement' ? last : undefined;
  const fold = own ? undefined : findFold(job, site, uses);
  const name = own ? existingRest(job, site, own) : (fold?.name ?? freshName(source, site));
  if (name === undefined) return { at: site.names[0], reason: 'has-rest' };

  const rest: Rest = { name, isShared: own !== undefined || uses.length > 1, recounted };
  const plan: Plan = { edits, dead: fold?.dead ?? [], lenders: [], assumption: undefined };
  let isNeeded = fold !== undefined;
  for (const use of uses) {
    if ('lender' in use && use.lender) plan.lenders.push(use.lender);
    if ('assumption' in use) plan.assumption ??= use.assumption;
    if (use === fold?.use) continue;
    const change = rewriteUse(source, site, rest, use);
    if (isBlocked(change)) return change;
    for (const edit of change.edits) edits.push(edit);
    if (change.dead) plan.dead.push(change.dead);
    isNeeded ||= !change.needsNoRest;
  }
  if (own || !isNeeded) return plan;
  const type = source.language === 'javascript' ? '' : `: ${fold?.type ? source.textOf(fold.type) : 'any[]'}`;
  return { ...plan, edits: edits.concat(appendParameter(source, site.fn, `...${name}${type}`)) };
}
