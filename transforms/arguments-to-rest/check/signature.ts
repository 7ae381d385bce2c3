import type * as t from '@babel/types';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Source } from '../../../lib/source';
import { isClass, isDecorated } from '../../../lib/ast/nodes';
import { contains, startOf } from '../../../lib/text/span';
import type { Blocked } from '../reasons';
import type { Site } from '../find';
import { isInjectedByName } from './injection';
import { argumentsReaderOf, sourceReaderOf } from './source-readers';

function dynamicScopeObstacle(source: Source, { fn, names }: Site): Blocked | undefined {
  if (source.scope.containsEval(fn)) return { at: names[0], reason: 'dynamic-scope' };
  const isUnderWith = (name: t.Node): boolean =>
    source.tree.closest(name, (above) => above === fn || above.type === 'WithStatement') !== fn;
  const at = names.find(isUnderWith);
  return at && { at, reason: 'dynamic-scope' };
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
  return dynamicScopeObstacle(source, site);
}

/** With `emitDecoratorMetadata`, TypeScript hands decorators the type of every parameter, a rest parameter too. */
function mayBeReadByDecorator(source: Source, fn: t.Function): boolean {
  if (fn.type !== 'ClassMethod') return false;
  if (fn.kind === 'constructor' && isDecorated(source.tree.closest(fn, isClass))) return true;
  return source.language === 'typescript' && [fn, ...fn.params].some(isDecorated);
}

/** Code that looks at the function itself, and would notice a new parameter. */
export function inspectionObstacle(source: Source, { fn, names }: Site): Blocked | undefined {
  const reflected = (cause: string, at: t.Node = names[0]): Blocked => ({ at, reason: 'reflected', cause });
  const reflection = argumentsReaderOf(source, fn);
  if (reflection) {
    const cause = `${source.excerpt(reflection)} reads the object, and a rest parameter changes how that behaves.`;
    return reflected(cause, reflection);
  }
  if (mayBeReadByDecorator(source, fn)) {
    return reflected('A decorator may read the list of parameters, and inject or check a value for each.');
  }
  if (isInjectedByName(source, fn)) {
    return reflected('AngularJS or the like may find what to pass to this function by the names of its parameters.');
  }
  const reader = sourceReaderOf(source, fn);
  if (!reader) return undefined;
  const { line } = source.lines.positionAt(startOf(reader));
  return reflected(`${source.excerpt(reader)} on line ${line} reads the source text of this function.`);
}
