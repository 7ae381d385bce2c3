import type * as t from '@babel/types';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Source } from '../../../lib/source';
import { isClass } from '../../../lib/ast/nodes';
import { insert, type Edit } from '../../../lib/text/edits';
import { contains, endOf, startOf } from '../../../lib/text/span';
import type { Blocked } from '../reasons';
import type { Site } from '../find';

function dynamicScopeObstacle(source: Source, { fn, names }: Site): Blocked | undefined {
  if (source.scope.containsEval(fn)) return { at: names[0], reason: 'dynamic-scope' };
  const isUnderWith = (name: t.Node): boolean =>
    source.tree.closest(name, (above) => above === fn || above.type === 'WithStatement') !== fn;
  const at = names.find(isUnderWith);
  return at && { at, reason: 'dynamic-scope' };
}

function reflectionObstacle(source: Source, { fn, names, reflection }: Site): Blocked | undefined {
  if (reflection) {
    const cause = `${source.excerpt(reflection)} reaches the object, and a rest parameter changes how that behaves.`;
    return { at: reflection, reason: 'reflected', cause };
  }
  if (fn.type !== 'ClassMethod' || fn.kind !== 'constructor') return undefined;
  const cause = 'The class has a decorator, which may inject a value for each parameter of the constructor.';
  return source.tree.closest(fn, isClass)?.decorators?.length
    ? { at: names[0], reason: 'reflected', cause }
    : undefined;
}

/** What forbids a rest parameter, however `arguments` is used. */
export function signatureObstacle(source: Source, site: Site): Blocked | undefined {
  const { fn, names } = site;
  if ('kind' in fn && (fn.kind === 'get' || fn.kind === 'set')) return { at: names[0], reason: 'accessor' };

  const directives = fn.body.type === 'BlockStatement' ? fn.body.directives : [];
  const directive = directives.find(({ value }) => value.value === 'use strict' || value.value === 'use asm');
  if (directive) return { at: directive, reason: 'own-directive' };

  const seen = new Set<string>();
  const duplicate = fn.params.flatMap(namesBoundBy).find(({ name }) => seen.size === seen.add(name).size);
  if (duplicate) return { at: duplicate, reason: 'duplicate-parameters' };

  const early = names.find((name) => !contains(fn.body, name));
  if (early) return { at: early, reason: 'read-in-parameters' };
  return dynamicScopeObstacle(source, site) ?? reflectionObstacle(source, site);
}

/** Adds `parameter` at the end of the list. No comma may follow it, so it goes after a trailing one. */
export function appendParameter({ tokens, lines, text }: Source, fn: t.Function, parameter: string): Edit[] {
  const last = fn.params.at(-1);
  if (!last) {
    const head = fn.typeParameters ?? ('key' in fn ? fn.key : undefined);
    const inside = tokens.find('(', head ? endOf(head) : startOf(fn)) + 1;
    return [insert(inside, text.charAt(inside) === '/' ? `${parameter} ` : parameter)];
  }
  const next = tokens.startOfNext(endOf(last));
  const hasComma = text.charAt(next) === ',';
  const end = hasComma ? next + 1 : endOf(last);
  const comma = hasComma ? [] : [insert(end, ',')];
  const close = tokens.startOfNext(end);
  if (!lines.isFirstOnLine(startOf(last)) || lines.onSameLine(end, close))
    return [...comma, insert(end, ` ${parameter}`)];
  const comment = tokens.commentsIn({ start: end, end: close }).at(-1);
  const line = lines.newlineAt(end) + lines.indentAt(startOf(last)) + parameter;
  return [...comma, insert(comment ? endOf(comment) : end, line)];
}
