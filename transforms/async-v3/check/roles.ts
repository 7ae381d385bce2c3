import type * as t from '@babel/types';
import { callOf, methodCallOf } from '../../../lib/analysis/export-uses';
import { guardFor, inputsOf, isMember, propertyNameOf } from '../../../lib/ast/nodes';
import { functionOf, MAX_STEPS } from '../../../lib/async-library/callbacks';
import { cached } from '../../../lib/collections';
import { namesBoundBy } from '../../../lib/scope/declarations';
import type { Source } from '../../../lib/source';

/**
 * What a loop's test does with a parameter. In `(page) => page.hasMore` it is `data`, in `(next) => next(null, true)` it
 * is `called`, and in `(x) => check(x)` with an imported `check` it is `unclear`.
 */
type Role = 'called' | 'data' | 'unclear';

const readsAsData = guardFor(
  'BinaryExpression',
  'UnaryExpression',
  'UpdateExpression',
  'TemplateLiteral',
  'SwitchStatement',
);

const DATA_BUILT_INS =
  /^(?:Boolean|Number|String|isNaN|parseInt|parseFloat|(?:Array|Object|Math|JSON|Number|console)\.\w+)$/;

/** One call makes a parameter a callback, whatever else is done with it. */
export function combined(roles: readonly Role[]): Role {
  if (roles.includes('called')) return 'called';
  return roles.includes('unclear') ? 'unclear' : 'data';
}

/** Follows parameters through variables and into the functions of one file. */
export class Roles {
  private readonly source: Source;
  private readonly known = new Map<t.Node, Role>();

  constructor(source: Source) {
    this.source = source;
  }

  roleOfInput(input: t.Node, steps: number): Role {
    const isList = input.type === 'RestElement';
    const target = isList ? input.argument : input.type === 'AssignmentPattern' ? input.left : input;
    if (target.type === 'ObjectPattern') return 'data';
    if (steps > MAX_STEPS) return 'unclear';
    return cached(this.known, input, () => {
      const { scope } = this.source;
      const bindings = namesBoundBy(target).flatMap((name) => scope.bindingOf(name) ?? []);
      const roleOf = (use: t.Node): Role =>
        isList && target.type === 'Identifier' ? this.roleOfList(use, steps + 1) : this.roleOfValue(use, steps + 1);
      return combined(bindings.flatMap((binding) => scope.referencesOf(binding).map(roleOf)));
    });
  }

  /** A use of `arguments` or of a rest parameter. */
  roleOfList(list: t.Node, steps: number): Role {
    const member = this.source.tree.parentOf(list);
    if (!isMember(member) || member.object !== list) return 'unclear';
    const name = propertyNameOf(member);
    if (name === 'length') return 'data';
    const item = name === undefined ? member : /^(?:pop|shift|at)$/.test(name) && callOf(this.source, member);
    return item ? this.roleOfValue(item, steps) : 'unclear';
  }

  private roleOfValue(value: t.Node, steps: number): Role {
    const { source } = this;
    const node = source.tree.withTypes(value);
    const parent = source.tree.parentOf(node);
    const given = callOf(source, node)?.arguments;
    // A step's result may be a function too, as in `(more) => more()`. Only `next(error, answer)` shows a callback.
    if (given) return given.length > 1 || (given[0] && source.scope.isNullish(given[0])) ? 'called' : 'unclear';
    if (['call', 'apply', 'bind'].some((method) => methodCallOf(source, node, method))) return 'unclear';
    if (!parent || isMember(parent) || readsAsData(parent) || ('test' in parent && parent.test === node)) return 'data';
    switch (parent.type) {
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return 'data';
      case 'LogicalExpression':
        return parent.operator === '&&' && parent.left === node ? 'data' : this.roleOfValue(parent, steps);
      case 'ConditionalExpression':
        return this.roleOfValue(parent, steps);
      case 'VariableDeclarator':
        return this.roleOfInput(parent.id, steps);
      case 'CallExpression':
        return this.roleOfArgument(parent, node, steps);
      default:
        return 'unclear';
    }
  }

  private roleOfArgument(call: t.CallExpression, argument: t.Node, steps: number): Role {
    const { source } = this;
    if (DATA_BUILT_INS.test(source.scope.globalPathOf(call.callee) ?? '')) return 'data';
    const callee = functionOf(source, call.callee);
    const args: t.Node[] = call.arguments;
    const input =
      callee && args.every(({ type }) => type !== 'SpreadElement') && inputsOf(callee)[args.indexOf(argument)];
    return input ? this.roleOfInput(input, steps) : 'unclear';
  }
}
