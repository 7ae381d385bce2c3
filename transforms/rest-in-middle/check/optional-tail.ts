import type * as t from '@babel/types';
import { alternativesOfType } from '../../../lib/analysis/type-alternatives';
import { arrayTypeOf, isNoArrayType, shapeOfType, withoutParentheses } from '../../../lib/analysis/type-shapes';
import type { Source } from '../../../lib/source';
import { annotationOf } from '../../../lib/ast/nodes';
import type { AssumptionId } from '../reasons';
import type { ListSite } from '../find';
import { impliedTypeOf } from '../rewrite/tuple-parameter';

/** How the body sees whether an optional last value was passed. */
export interface TailTest {
  /** A condition on the last value. */
  isPresent(last: string): string;
  assumption: AssumptionId | undefined;
}

/** The results of `typeof` that belong to one kind of value. */
const DISTINCT = /^(?:string|number|boolean|bigint|symbol|function)$/;

/** The shape of the values of a type, or `mixed` if it varies. Undefined where another file declares the type. */
function kindOf(source: Source, annotation: t.Node): string | undefined {
  const type = withoutParentheses(annotation);
  const shape = shapeOfType(source, type);
  if (shape) return shape === 'array' ? 'object' : shape;
  if (type.type !== 'TSTypeReference') return 'mixed';
  const kind =
    type.typeName.type === 'Identifier' && source.scope.lookup(type.typeName.name, type, 'type')?.declarations[0].kind;
  return !kind || kind === 'import' ? undefined : 'mixed';
}

/** A class with a static `install` is a function, and also has the type `{ install(): void }`. A `Date` never is one. */
function mayBeFunction(source: Source, type: t.Node): boolean {
  return alternativesOfType(source, type).some(({ kind, globalName }) => kind === 'object' && !globalName);
}

function withoutUndefined(type: t.TSType): t.TSType {
  const [only, more] =
    type.type === 'TSUnionType' ? type.types.filter((member) => member.type !== 'TSUndefinedKeyword') : [];
  return only && !more ? only : type;
}

/** Undefined where no test can tell the one optional value from a value of the run. */
export function tailTestOf(source: Source, { rest, tail }: ListSite): TailTest | undefined {
  const [last] = tail;
  const run = annotationOf(rest);
  const element = run && (isNoArrayType(source, run) ? run : arrayTypeOf(source, run)?.element);
  if (!last || tail.length > 1 || !element) return undefined;
  const type = annotationOf(last);
  const ofRun = kindOf(source, element);
  const ofLast = type ? kindOf(source, withoutUndefined(type)) : impliedTypeOf(last);
  if (ofRun === ofLast || [ofRun, ofLast].some((kind) => /^(?:mixed|any|undefined)$/.test(kind ?? '')))
    return undefined;

  const mayOverlap =
    (ofRun === 'function' && type && mayBeFunction(source, type)) ||
    (ofLast === 'function' && mayBeFunction(source, element));
  const assumption = ofRun && ofLast && !mayOverlap ? undefined : 'distinct-tail';
  const quoted = (text: string): string => source.style.quote + text + source.style.quote;
  if (ofRun && DISTINCT.test(ofRun))
    return { assumption, isPresent: (value) => `typeof ${value} !== ${quoted(ofRun)}` };
  if (!ofLast || !DISTINCT.test(ofLast)) return undefined;
  return { assumption, isPresent: (value) => `(${value} === undefined || typeof ${value} === ${quoted(ofLast)})` };
}
