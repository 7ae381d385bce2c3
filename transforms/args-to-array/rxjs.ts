import type * as t from '@babel/types';
import { withoutExtension } from '../../lib/analysis/export-uses';
import { originOf, type Origin } from '../../lib/analysis/imports';
import type { Source } from '../../lib/source';
import type { Signature } from './signature';

export const RXJS_SIGNATURES: readonly Signature[] = ['combineLatest', 'forkJoin'].map((name) => ({
  module: 'rxjs',
  path: [name],
  before: [],
  after: [],
  optional: 'project',
}));

/** The functions that return an observable or a promise. Most other exports return an operator, which is a function. */
export const CREATES_SOURCE = new RegExp(
  `^(?:${[
    'ajax(?:\\.\\w+)?|animationFrames|combineLatest|concat|connectable|defer|empty|forkJoin|generate|iif|interval',
    'from(?:Event|EventPattern|Fetch)?|merge|never|of|onErrorResumeNext|pairs|race|range|scheduled|throwError|timer',
    'using|webSocket|zip|(?:first|last)ValueFrom',
  ].join('|')})$`,
);
export const OBSERVABLE_CLASS = /^(?:\w*(?:Observable|Subject)|Connectable)$/;
export const OBSERVABLE_CONSTANT = /^(?:EMPTY|NEVER)$/;
export const SCHEDULER = /^(?:async|asap|queue|animationFrame)$|Scheduler(?:Like)?$/;

const GLOBAL_OBJECT = /^(?:window|self|global|globalThis)$/;

/** The file and the path in it. The UMD build is the global `rxjs`, and `rxjs/operators` is its `rxjs.operators`. */
function placeInRxjs({ module, path }: Origin): string[] | undefined {
  const [first, ...rest] =
    module === undefined
      ? path.slice(GLOBAL_OBJECT.test(path[0] ?? '') ? 1 : 0)
      : [...withoutExtension(module).split('/').slice(0, 1), ...path];
  const isOperators = module !== undefined && /\/operators?(?:\/|$)/.test(module);
  return first === 'rxjs' ? [...(isOperators ? ['operators'] : []), ...rest] : undefined;
}

/**
 * The name of the export of rxjs that comes from this origin, whichever of its files is imported.
 * An operator is `operators.combineLatest`, since it is another function than the `combineLatest` of `rxjs`.
 */
export function rxjsNameAt(origin: Origin): string | undefined {
  const path = placeInRxjs(origin)?.filter((name) => name !== 'default');
  // rxjs 5 and rxjs-compat also have `Observable.forkJoin`.
  const isStatic = path?.length === 2 && path[0] === 'Observable';
  return path?.slice(isStatic ? 1 : 0).join('.');
}

export function rxjsNameOf(expression: t.Node, source: Source): string | undefined {
  const origin = originOf(expression, source);
  return origin && rxjsNameAt(origin);
}

/** The same for one alternative of a type, which is an imported name or `Rx.Observable<T>`. */
export function rxjsTypeNameOf(type: t.Node, { scope, tree }: Source): string | undefined {
  const qualified =
    type.type === 'TSTypeReference' && type.typeName.type === 'TSQualifiedName' ? type.typeName : undefined;
  const name = type.type === 'ImportSpecifier' ? type.imported : qualified?.right;
  const specifier =
    qualified?.left.type === 'Identifier'
      ? scope.lookup(qualified.left.name, type, 'type')?.declarations[0].node
      : type;
  const declaration = specifier && tree.parentOf(specifier);
  if (name?.type !== 'Identifier' || declaration?.type !== 'ImportDeclaration') return undefined;
  return rxjsNameAt({ module: declaration.source.value, path: [name.name], via: [] });
}
