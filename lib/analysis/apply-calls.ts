import type * as t from '@babel/types';
import { isCall, isMember, propertyNameOf, type Call, type Member } from '../ast/nodes';
import type { Source } from '../source';
import { helperCallOf, type HelperCall } from './compiler-helpers';

/** `callee.apply(receiver, list)`, or a helper call that stands for it or for `new callee(...list)`. */
export interface Site {
  call: Call;
  callee: t.Node;
  receiver: t.Node | undefined;
  list: t.Node | undefined;
  /** The `callee.apply`. */
  member?: Member;
  helper?: HelperCall;
}

export function applySiteOf(call: t.Node | undefined, member: t.Node | undefined): Site | undefined {
  if (!isCall(call) || !isMember(member) || propertyNameOf(member) !== 'apply') return undefined;
  const [receiver, list] = call.arguments;
  return { call, member, callee: member.object, receiver, list };
}

export function helperSiteOf(call: t.Node, source: Source): Site | undefined {
  const helper = helperCallOf(call, source);
  const [callee, second, third, fourth] = helper?.call.arguments ?? [];
  if (!helper || !callee || !second || fourth) return undefined;
  const site = { call: helper.call, helper, callee };
  if (helper.name === 'callspread' && third) return { ...site, receiver: second, list: third };
  // A third argument is `new.target`, which no `new` can set.
  return helper.name === 'construct' && !third ? { ...site, receiver: undefined, list: second } : undefined;
}

/** The site that a call is, if it is one. */
export function siteOf(call: Call, source: Source): Site | undefined {
  return applySiteOf(call, call.callee) ?? helperSiteOf(call, source);
}
