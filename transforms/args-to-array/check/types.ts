import type * as t from '@babel/types';
import { definitionsOf } from '../../../lib/analysis/definitions';
import { alternativesOfType, type TypeAlternative } from '../../../lib/analysis/type-alternatives';
import { arrayTypeOf } from '../../../lib/analysis/type-shapes';
import { annotationOf, isGetter } from '../../../lib/ast/nodes';
import type { TypeMember } from '../../../lib/codemod';
import type { Source } from '../../../lib/source';
import { OBSERVABLE_CLASS, rxjsTypeNameOf, SCHEDULER } from '../rxjs';
import { certainly, oneOf, UNKNOWN, type Evidence, type Kind } from './kinds';

/** Built-in classes whose instances are items. */
export const BUILT_IN_CLASS = /^(?:Promise(?:Like)?|Set|Map|Date|RegExp|Error|URL|ReadableStream)$/;

function kindsOfAlternative({ kind, node, globalName }: TypeAlternative, source: Source): Kind[] {
  const rxjsName = rxjsTypeNameOf(node, source) ?? '';
  if (OBSERVABLE_CLASS.test(rxjsName) || BUILT_IN_CLASS.test(globalName ?? '')) return ['item'];
  if (SCHEDULER.test(rxjsName)) return ['scheduler'];
  if (rxjsName === 'ObservableInput') return ['item', 'array'];
  if (globalName === 'Record') return ['plain-object'];
  if (kind === 'array' || kind === 'array-subtype') return ['array'];
  if (kind === 'function') return ['function'];
  if (kind === 'null' || kind === 'undefined') return ['nullish'];
  // A value with these members may still be an observable or a dictionary.
  if (kind === 'object') return node.type === 'TSTypeLiteral' ? ['plain-object'] : ['plain-object', 'item'];
  return kind === 'structural' || kind === 'unseen' ? ['unknown'] : ['item'];
}

/** What a type of this file says of its values. */
export function evidenceOfType(type: t.Node, source: Source): Evidence {
  return oneOf(alternativesOfType(source, type).map((each) => certainly(...kindsOfAlternative(each, source))));
}

/** What an array or tuple type says of its elements. */
export function evidenceOfElementType(type: t.Node, source: Source): Evidence {
  const { element, tuple } = arrayTypeOf(source, type) ?? {};
  const elements = element ? [element] : (tuple?.elementTypes ?? []);
  return oneOf(
    elements.map((each) => evidenceOfType(each.type === 'TSNamedTupleMember' ? each.elementType : each, source)),
  );
}

export function returnTypeOf(fn: t.Node): t.Node | undefined {
  if (fn.type === 'TSMethodSignature' || fn.type === 'TSFunctionType') return annotationOf(fn);
  return 'returnType' in fn && fn.returnType?.type === 'TSTypeAnnotation' ? fn.returnType.typeAnnotation : undefined;
}

/** Reads the type with which this file declares a variable, a property or a getter. */
export function evidenceOfDeclaration(expression: t.Node, source: Source, read = evidenceOfType): Evidence {
  return oneOf(
    definitionsOf(expression, source).map(({ node, type }) => {
      const declared = isGetter(node) ? returnTypeOf(node) : type;
      const evidence = declared ? read(declared, source) : UNKNOWN;
      const isOptional = read === evidenceOfType && 'optional' in node && node.optional;
      return isOptional ? oneOf([evidence, certainly('nullish')]) : evidence;
    }),
  );
}

function kindsOfMember(member: TypeMember): Kind[] {
  if (member.kind !== 'object') return [member.kind === 'primitive' ? 'item' : member.kind];
  if (member.has('schedule')) return ['scheduler'];
  if (member.has('subscribe') || member.has('then')) return ['item'];
  return member.isAnonymous ? ['plain-object'] : ['plain-object', 'item'];
}

/** What the project's compiler says, under `--typecheck`. */
export function evidenceOfMembers(members: readonly TypeMember[] | undefined): Evidence {
  return oneOf((members ?? []).map((member) => certainly(...kindsOfMember(member))));
}
