import type * as t from '@babel/types';
import type { Source } from '../../lib/source';
import { isCall, isMember, isNamed, propertyNameOf, type Call, type Member } from '../../lib/syntax/nodes';
import { endOf } from '../../lib/text/span';
import { helperCallOf, type HelperCall } from './helpers';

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

/** A comment, a parenthesis or a type may stand between `apply` and its arguments. */
const APPLY = /\bapply(?:\s*[(/)<?!]|\s+(?:as|satisfies)\b|['"`](?<=['"`]apply.)\s*[\]/)])/;
const CALLING_HELPER = /(?:\b_+|\bbabelHelpers\.)(?:construct|callSpread|call_spread)(?:\$?\d+)?\b/g;
/** The same words with no look at what comes before, which is several times as quick to rule out. */
const HELPER_WORD = /construct(?!or)|call_?[Ss]pread/;

const helperWordsIn = (text: string): string[] => (HELPER_WORD.test(text) && text.match(CALLING_HELPER)) || [];

export function mayHaveSites(text: string): boolean {
  return APPLY.test(text) || helperWordsIn(text).length > 0;
}

function applySiteOf(call: t.Node | undefined, member: t.Node | undefined): Site | undefined {
  if (!isCall(call) || !isMember(member) || propertyNameOf(member) !== 'apply') return undefined;
  const [receiver, list] = call.arguments;
  return { call, member, callee: member.object, receiver, list };
}

function helperSiteOf(call: t.Node, source: Source): Site | undefined {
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

function applySites({ tree }: Source): Site[] {
  return tree.nodesAtWord('apply').flatMap((word) => {
    const key = word.type === 'TemplateElement' ? tree.parentOf(word) : word;
    const member = key && tree.parentOf(key);
    if (!isMember(member) || member.property !== key || isNamed(member.object, 'Reflect')) return [];
    const called = tree.withTypes(member);
    const site = applySiteOf(tree.parentOf(called), member);
    return site?.call.callee === called ? site : [];
  });
}

function helperSites(source: Source): Site[] {
  const words = new Set(helperWordsIn(source.text).map((match) => match.replace('babelHelpers.', '')));
  const calls = [...words]
    .flatMap((word) => source.tree.namesOf(word))
    .map((name) => source.tree.closest(name, (above) => !isMember(above) && above.type !== 'SequenceExpression'));
  return [...new Set(calls)].flatMap((call) => (call && helperSiteOf(call, source)) ?? []);
}

/** A site comes after the sites inside it. */
export function findSites(source: Source): Site[] {
  return applySites(source)
    .concat(helperSites(source))
    .sort((a, b) => endOf(a.call) - endOf(b.call));
}
