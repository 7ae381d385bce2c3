import type * as t from '@babel/types';
import { dottedPathOf, inputsOf } from '../../ast/nodes';
import type { Source } from '../../source';
import { endOf, startOf } from '../../text/span';
import { mayBeCalledAt, type Invocation } from '../values/callers';
import { anyOf, evidenceAgainst, NOTHING, nullish, type Reader, type Shape } from './shape';
import { isComparedWithUndefined } from './tests';

/** How many functions a list may have been handed through. */
const MAX_DISTANCE = 2;

/** Whoever may leave out one argument leaves out those after it too. */
function evidenceFromEarlier(earlier: readonly t.Node[], source: Source): Shape {
  const optional = earlier.find((parameter) => {
    const binding = source.scope.bindingOf(parameter);
    const uses = binding ? source.scope.referencesOf(binding) : [];
    return uses.some((use) => isComparedWithUndefined(use, source));
  });
  return optional ? nullish(`it comes after ${source.excerpt(optional)}, which may be left out`) : NOTHING;
}

/** A wrapper picks one of `f(a)`, `f(a, b)` and so on by the number of parameters, so the others say nothing of `f`. */
function isDispatch({ call }: Invocation, { scope, tree, text }: Source): boolean {
  const root = dottedPathOf(call.callee)?.root;
  const binding = root && scope.bindingOf(root);
  if (binding?.declarations[0].kind !== 'parameter') return false;
  return (
    tree.closest(call, ({ type }) => type === 'SwitchCase') !== undefined &&
    text.slice(startOf(binding.scope), endOf(binding.scope)).includes(`${binding.name}.length`)
  );
}

function evidenceFromCall({ call, args }: Invocation, index: number, hasDefault: boolean, reader: Reader): Shape {
  const { source } = reader;
  if (!args) return NOTHING;
  const place = (): string => `the call on line ${source.lines.positionAt(startOf(call)).line}`;
  const argument = args[index];
  if (!argument || source.scope.isUndefined(argument))
    return hasDefault ? NOTHING : nullish(`${place()} leaves it out`);
  const { kind, nullish: isNullish, mayBeFalsy } = evidenceAgainst(reader.further().shapeOf(argument));
  if (kind === 'nothing' && !isNullish) return NOTHING;
  const because = `${place()} passes ${source.excerpt(argument)}`;
  return { kind, because, nullish: isNullish && because, mayBeFalsy };
}

/** What the calls in this file, and the parameters before it, say against spreading a parameter. */
export function evidenceAgainstParameter(fn: t.Function, declared: t.Node, reader: Reader): Shape {
  const parameter = declared.type === 'TSParameterProperty' ? declared.parameter : declared;
  const hasDefault = parameter.type === 'AssignmentPattern';
  if ((hasDefault ? parameter.left : parameter).type !== 'Identifier' || reader.distance > MAX_DISTANCE) return NOTHING;
  const index = inputsOf(fn).indexOf(declared);
  const isBare = parameter.type === 'Identifier' && !parameter.typeAnnotation;
  return anyOf([
    ...mayBeCalledAt(fn, reader.source)
      .filter((call) => !isDispatch(call, reader.source))
      .map((call) => evidenceFromCall(call, index, hasDefault, reader)),
    isBare ? evidenceFromEarlier(fn.params.slice(0, index), reader.source) : NOTHING,
  ]);
}
