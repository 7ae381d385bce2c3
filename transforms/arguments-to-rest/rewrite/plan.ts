import type * as t from '@babel/types';
import { isOnlyRead } from '../../../lib/analysis/list-reads';
import { isGlobalReplaced } from '../../../lib/analysis/values/globals';
import { annotationOf } from '../../../lib/ast/nodes';
import type { Source } from '../../../lib/source';
import { replace, type Edit } from '../../../lib/text/edits';
import { findCopyVariable } from '../check/copy-variable';
import { isVisibleAt } from '../check/order';
import type { AnyUse, Survey } from '../check/survey';
import type { Site } from '../find';
import { isBlocked, type AssumptionId, type Blocked } from '../reasons';
import { appendParameter } from './parameter';
import { placeholderOf, type Placeholder } from './placeholder';
import { removeLoop, rewriteUse, type Change, type Rest } from './uses';

export interface Plan {
  edits: Edit[];
  /** Declarators and statements to remove. Neighbours share commas and lines, so those of a file are removed together. */
  dead: t.Node[];
  /** Expressions that the edits take out. They may hold the last use of a helper or of `var slice = [].slice`. */
  dropped: t.Node[];
  assumptions: AssumptionId[];
}

/** The name of the function's own rest parameter, if it holds what was passed wherever `arguments` is used. */
function existingRestName(source: Source, { fn, names }: Site, rest: t.RestElement): string | undefined {
  const binding = source.scope.bindingOf(rest.argument);
  const type = annotationOf(rest);
  const isAny = type?.type === 'TSArrayType' && type.elementType.type === 'TSAnyKeyword';
  if (!binding || (source.language !== 'javascript' && !isAny) || !isOnlyRead(source, binding)) return undefined;
  return names.every((name) => isVisibleAt(source, fn, binding.name, name)) ? binding.name : undefined;
}

function newRestName({ scope }: Source, { fn, named }: Site, placeholder: Placeholder | undefined): string {
  const usual: [string, ...string[]] = named.length === 0 ? ['args', 'rest', 'params'] : ['rest', 'args', 'params'];
  return scope.freeName(placeholder?.name ? [placeholder.name, ...usual] : usual, fn);
}

function droppedBy(use: AnyUse): t.Node[] {
  if (use.kind === 'loop') return [use.list.value];
  return 'node' in use ? [use.node] : use.kind === 'borrowed' ? [use.arrayMethod] : [];
}

/** The edits that give a function its rest parameter and point every use at it. */
export function planOf(source: Source, site: Site, { uses, countingLoops }: Survey): Plan | Blocked {
  const last = site.fn.params.at(-1);
  const existing = last?.type === 'RestElement' ? last : undefined;
  const variable = existing ? undefined : findCopyVariable(source, site, uses);
  const placeholder = placeholderOf(source, site, uses);
  const name = existing
    ? existingRestName(source, site, existing)
    : (variable?.name ?? newRestName(source, site, placeholder));
  if (name === undefined) return { at: site.names[0], reason: 'has-rest' };

  const recounted = new Set(countingLoops.flatMap(({ reads }) => reads));
  const rest: Rest = { name, isShared: existing !== undefined || uses.length > 1, recounted };
  const changes: Change[] = countingLoops.map(({ start, from }) => ({
    edits: [replace(start, String(from - site.named.length))],
  }));
  for (const use of uses) {
    if (use === variable?.use) {
      changes.push({ edits: [], dead: variable.dead });
      if (use.kind === 'loop') changes.push(removeLoop(source, use, variable.dead));
      continue;
    }
    const change = rewriteUse(source, site, rest, use);
    if (isBlocked(change)) return change;
    changes.push(change);
  }
  const callsSlice = changes.some(({ edits }) => edits.some(({ text }) => text.includes(`${name}.slice(`)));
  if (callsSlice && isGlobalReplaced('Array.prototype.slice', source)) {
    const cause = 'The rewrite would copy with `slice`, and this file replaces that method of arrays.';
    return { at: site.names[0], reason: 'escapes', cause };
  }
  if (!existing && changes.some((change) => !change.needsNoRest)) {
    const type = source.language === 'javascript' ? '' : `: ${variable?.type ? source.textOf(variable.type) : 'any[]'}`;
    changes.push({ edits: appendParameter(source, site.fn, `...${name}${type}`, placeholder?.comment) });
  }
  return {
    edits: changes.flatMap(({ edits }) => edits),
    dead: changes.flatMap(({ dead }) => dead ?? []),
    dropped: uses.flatMap(droppedBy),
    assumptions: [...new Set(uses.flatMap((use) => use.assumption ?? []))],
  };
}
