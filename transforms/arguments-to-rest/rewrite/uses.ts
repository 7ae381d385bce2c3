import type * as t from '@babel/types';
import type { Source } from '../../../lib/source';
import { type Member } from '../../../lib/ast/nodes';
import { replace, type Edit } from '../../../lib/text/edits';
import { endOf, startOf } from '../../../lib/text/span';
import { onlyReads } from '../../../lib/analysis/list-reads';
import { replaceSpaced } from '../../../lib/rewrite/spacing';
import { runsOnce } from '../check/order';
import { countOf } from '../check/keys';
import type { CopyLoop } from '../check/copies/loops';
import { asParameter, coverObstacle, lowerComparison } from './positions';
import { isBlocked, type Blocked } from '../reasons';
import type { Site } from '../find';
import type { AnyUse } from '../check/survey';
import { replaceKeepingComments } from '../../../lib/rewrite/comments';
import { terminatorBefore } from '../../../lib/rewrite/semicolons';
import type { Use } from '../check/uses';

type UseOf<Kind extends Use['kind']> = Use & { kind: Kind };

/** The rest parameter that takes the place of `arguments`. */
export interface Rest {
  name: string;
  /** More than one use reads it, so none may change it. */
  isShared: boolean;
  /** Reads whose loop has been made to count from the start of the rest. */
  recounted: ReadonlySet<t.Node>;
}

export interface Change {
  edits: Edit[];
  /** Declarators and statements to remove. */
  dead?: t.Node[];
  /** The use became a named parameter. */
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

/** The `;` of `for (...) { ... };`. */
function emptyStatementAfter({ tree, text }: Source, statement: t.Node): t.Node[] {
  if (text.charAt(endOf(statement)) !== ';') return [];
  return tree.leavesAt(endOf(statement)).filter(({ type }) => type === 'EmptyStatement');
}

/**
 * Removes a copy loop and its counters. If its head declares more than that, the loop is cut down to that declaration:
 * `for (var total = 0, i = 1; ...) ...` becomes `var total = 0;`.
 */
export function removeLoop(
  source: Source,
  { loop, statement, dead }: CopyLoop,
  alsoDead: readonly t.Node[] = [],
): Change {
  const head = loop.type === 'ForStatement' ? loop.init : undefined;
  const isKept = (declarator: t.Node): boolean => !dead.includes(declarator) && !alsoDead.includes(declarator);
  if (head?.type !== 'VariableDeclaration' || !head.declarations.some(isKept))
    return { edits: [], dead: [...dead, statement, ...emptyStatementAfter(source, statement)] };
  const next = source.tokens.startOfNext(endOf(loop));
  const ending = source.lines.onSameLine(endOf(loop), next) ? ';' : terminatorBefore(source, source.text.charAt(next));
  const edits = [
    replaceKeepingComments(source, { start: startOf(loop), end: startOf(head) }, ''),
    replaceKeepingComments(source, { start: endOf(head), end: endOf(loop) }, ending),
  ];
  return { edits, dead };
}

/** The array of a copy loop starts out full instead. */
function loopChange(source: Source, { named }: Site, rest: Rest, copy: CopyLoop): Change {
  const { edits, dead = [] } = removeLoop(source, copy);
  const filled = replaceSpaced(source, copy.list.value, `${rest.name}.slice(`, `${copy.from - named.length || ''})`);
  return { edits: [...edits, filled], dead };
}

/** After one named parameter, `slice(arguments, 2)` becomes `slice(rest, 1)`. */
function unseenSliceChange(source: Source, site: Site, use: UseOf<'unseen-slice'>, rename: Edit): Change | Blocked {
  const [, start, end] = use.call.arguments;
  const from = end ? undefined : countOf(start);
  const { named } = site;
  if (!start || from === undefined || from < named.length)
    return coverObstacle(source, site, use.name, named.slice(from));
  return { edits: [rename, replace(start, String(from - named.length))] };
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
  if (use.kind === 'count') return { edits: [replaceSpaced(source, use.node, rest.name, '.length')] };
  if (use.kind === 'first')
    return { edits: [replaceSpaced(source, use.node, rest.name, `[${use.from - named.length}]`)] };
  if (use.kind === 'copy') {
    if (use.from < named.length) return coverObstacle(source, site, use.name, named.slice(use.from));
    return { edits: [copyEdit(source, site, rest, use)] };
  }
  const rename = replace(use.name, rest.name);
  if (named.length === 0) return { edits: [use.kind === 'borrowed' ? borrowedEdit(source, rest, use) : rename] };
  if (use.kind === 'unseen-slice') return unseenSliceChange(source, site, use, rename);
  if (use.kind !== 'length' && use.kind !== 'element') return coverObstacle(source, site, use.name, named);
  if (rest.recounted.has(use.member)) return { edits: [rename] };
  if (use.kind === 'element') return elementChange(source, site, use.member, rename);
  const lowered = lowerComparison(source, use.member, named.length);
  return lowered ? { edits: [rename, lowered] } : { at: use.name, reason: 'named-parameters' };
}
