import type * as t from '@babel/types';
import { callOf } from '../../../lib/analysis/export-uses';
import { withoutTypes } from '../../../lib/ast/nodes';
import {
  callbackAsInAsync1,
  joinLists,
  readApplyEach,
  type FullCall,
  type PartialCall,
} from '../../../lib/async-library/apply-each';
import { consumerOf, destinationsOf, listAround } from '../../../lib/async-library/consumers';
import type { Context } from '../../../lib/async-library/modules';
import { readsGlobalTasks, wrapPartial, type Completion, type Inputs } from '../../../lib/async-library/partial';
import type { Use } from '../../../lib/async-library/uses';
import { isOnAsync1 } from '../../../lib/async-library/version';
import { prepend } from '../../../lib/rewrite/spacing';
import type { Source } from '../../../lib/source';
import { replace, type Edit } from '../../../lib/text/edits';
import type { Plan } from '../reasons';
import { defaultToNoop } from './missing-callback';

/** @types/async 3 still says that `applyEach` returns `void`. */
function castOf({ language }: Source): { open: string; close: string } {
  return language === 'typescript'
    ? { open: '(', close: ' as unknown as (callback: unknown) => void)' }
    : { open: '', close: '' };
}

/** `applyEach(fns, a, b, cb)` to `applyEach(fns, a, b)(cb)`. */
function splitCall(context: Context, site: FullCall): Edit[] {
  const { call, receiver, tasks, args, callback } = site;
  const { source } = context;
  const { tokens, text } = source;
  const { open, close } = castOf(source);
  const start = tokens.find(',', tokens.outer(args.at(-1) ?? tasks).end);
  const blanks = /^[ \t]*$/.test(text.slice(start + 1, tokens.outer(callback).start));
  const comma = { start, end: blanks ? tokens.outer(callback).start : start + 1 };
  const invoke = receiver ? `.call(${source.textOf(withoutTypes(receiver))},${blanks ? ' ' : ''}` : '(';
  return [
    ...(open ? [prepend(source, call, open)] : []),
    ...joinLists(source, site),
    replace(comma, `)${close}${invoke}`),
    ...(callbackAsInAsync1(source, callback) ?? defaultToNoop(context, callback)),
  ];
}

function versionThreeCall(source: Source, inputs: Inputs): Completion {
  const { open, close } = castOf(source);
  if ('item' in inputs) return { beforeCallee: open, afterTasks: `, ${inputs.item})${close}(${inputs.callback}` };
  const { list, passesThis } = inputs;
  const invoke = passesThis ? '.call(this, ' : '(';
  return { beforeCallee: open, afterTasks: `, ...${list}.slice(0, -1))${close}${invoke}${inputs.callback}` };
}

/** Whether a function is only ever given a callback here, which is all that async 3's `applyEach(fns)` takes. */
function getsOnlyCallback(context: Context, node: t.Node): boolean {
  const { source } = context;
  const given = callOf(source, node)?.arguments;
  if (given) return given.length <= 1 && given[0]?.type !== 'SpreadElement';
  const list = listAround(source, node);
  const consumer = consumerOf(context, list ?? node)?.name ?? '';
  return (list ? /^(?:series|parallel|parallelLimit|race|tryEach|auto)$/ : /^(?:retry|forever)$/).test(consumer);
}

function planPartial(context: Context, site: PartialCall): Plan {
  const { source } = context;
  const at = site.call;
  // On async 1 it needs a wrapper in any case, to hide the results.
  if (!isOnAsync1(source.project) && destinationsOf(source, at).every((node) => getsOnlyCallback(context, node)))
    return { at, reason: 'version-3-form' };
  const edits = wrapPartial(context, site, (inputs) => versionThreeCall(source, inputs));
  const assumption = readsGlobalTasks(source, site) ? 'constant-tasks' : undefined;
  return { at, edits, assumption };
}

export function planApplyEach(context: Context, use: Use): Plan {
  const { source } = context;
  const site = readApplyEach(context, use);
  if (site.kind === 'blocked') return site;
  if (site.kind === 'partial') return planPartial(context, site);
  const { call, receiver } = site;
  if (site.betweenLists && site.args.length === 0) {
    const edits = callbackAsInAsync1(source, site.callback);
    return edits ? { at: call, edits } : { at: call, reason: 'version-3-form' };
  }
  if (receiver && !/^(?:Identifier|ThisExpression|NullLiteral)$/.test(withoutTypes(receiver).type)) {
    return {
      at: receiver,
      reason: 'indirect-use',
      cause: `The new form would evaluate ${source.excerpt(receiver)} twice.`,
    };
  }
  if (site.reading === 'open') return { at: call, reason: 'result-used' };
  const assumption = site.reading === 'old' ? undefined : 'last-is-callback';
  return { at: call, edits: splitCall(context, site), assumption };
}
