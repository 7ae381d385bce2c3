import type * as t from '@babel/types';
import { contains } from '../../../lib/text/span';
import type { Site } from '../find';
import { isBlocked, type Blocked, type RestJob } from '../reasons';
import { restExpressionAt } from './copies/expressions';
import { copyLoopsOf, type CopyLoop } from './copies/loops';
import { countingLoopAt, type CountingLoop } from './counting-loops';
import { useOf, type Use } from './uses';

export type AnyUse = Use | CopyLoop;

export interface Survey {
  uses: AnyUse[];
  /** The loops that will count from the start of the rest parameter. Their reads are among the uses. */
  countingLoops: CountingLoop[];
}

/** Sorts the mentions of `arguments` into uses. An idiom such as a copy loop is one use with several mentions. */
export function surveyOf(job: RestJob, site: Site): Survey | Blocked {
  const { source } = job;
  const { names, named } = site;
  const found: Survey = { uses: [], countingLoops: [] };
  const consumed = new Set<t.Node>();
  const namesIn = (code: t.Node): t.Node[] => source.tree.namesOf('arguments', code);
  const consume = (code: t.Node): void => namesIn(code).forEach((name) => consumed.add(name));

  for (const copy of copyLoopsOf(source, site)) {
    // With no named parameter the loop can stay as it is, which assumes nothing.
    if (copy.from < named.length || (copy.assumption && named.length === 0)) continue;
    found.uses.push(copy);
    const head = copy.loop.type === 'ForStatement' ? copy.loop.init : undefined;
    for (const name of namesIn(copy.statement)) if (!head || !contains(head, name)) consumed.add(name);
    [copy.list.value, ...copy.dead].forEach(consume);
  }

  for (const name of names) {
    if (consumed.has(name)) continue;
    const idiom = restExpressionAt(source, site, name);
    const isUsable = idiom && namesIn(idiom.node)[0] === name && (!idiom.assumption || named.length > 0);
    const use = isUsable ? idiom : useOf(job, site, name);
    if (isBlocked(use)) return use;
    found.uses.push(use);
    if ('node' in use) consume(use.node);
    const loop = use.kind === 'length' && named.length > 0 ? countingLoopAt(source, name) : undefined;
    if (loop && loop.from >= named.length) found.countingLoops.push(loop);
  }
  return found;
}
