import type * as t from '@babel/types';
import { isCall, isFunction, isMember, propertyNameOf } from '../../ast/nodes';
import { cached } from '../../collections';
import type { Declaration } from '../../scope/declarations';
import { isWritten } from '../../scope/roles';
import type { Binding } from '../../scope/scope';
import type { Source } from '../../source';
import { ownUsesOf } from '../this-and-arguments';
import { isWrittenAsGlobal } from '../values/globals';
import { guardAt, type Guard } from './guards';
import { Timeline } from './timeline';
import { assignmentTo, merged, UNSEEN, UNSET, untested, type Assignment, type Reaching, type Write } from './writes';

const COPIES = /(?:slice\d*\.(?:call|apply)|^Array\.from)$/i;

const argumentWriters = new WeakMap<t.Node, boolean>();

/** In sloppy code, `arguments[0] = 1` and `shift.call(arguments)` assign the first parameter. */
function mayWriteThroughArguments(fn: t.Node, source: Source): boolean {
  const { scope, tree } = source;
  const mayWrite = (use: t.Node): boolean => {
    const parent = tree.parentOf(use);
    if (isMember(parent)) return isWritten(parent, tree);
    if (!isCall(parent)) return parent?.type !== 'SpreadElement';
    const isList = propertyNameOf(parent.callee) === 'apply' && parent.arguments[1] === use;
    return !isList && !COPIES.test(source.textOf(parent.callee));
  };
  return cached(
    argumentWriters,
    fn,
    () => isFunction(fn) && !scope.isStrict(fn) && ownUsesOf(source, fn, 'arguments').some(mayWrite),
  );
}

const isDeclared = (name: t.Node, { tree }: Source): boolean => tree.parentOf(name)?.type === 'VariableDeclarator';

/** Whether it may be assigned by code that does not name it. */
function hasUnseenWrites(binding: Binding, source: Source): boolean {
  const { scope } = source;
  if (binding.declarations.every(({ kind }) => kind === 'const' || kind === 'import')) return false;
  const isKind = (wanted: string): boolean => binding.declarations.some(({ kind }) => kind === wanted);
  return (
    scope.hasHiddenUses(binding) ||
    (isKind('catch') &&
      source.tree.variablesNamed(binding.name, binding.scope).some((name) => isDeclared(name, source))) ||
    (binding.scope.type === 'TSModuleBlock' && !isKind('function') && scope.isExported(binding)) ||
    (isKind('parameter') && mayWriteThroughArguments(binding.scope, source)) ||
    (binding.scope === source.program &&
      (isKind('var') || isKind('function')) &&
      isWrittenAsGlobal(binding.name, source))
  );
}

function isAmbient({ node }: Declaration, { tree }: Source): boolean {
  const statement = node.type === 'VariableDeclarator' ? tree.parentOf(node) : node;
  return statement !== undefined && 'declare' in statement && statement.declare === true;
}

/** Sloppy code hoists the name of a function out of its block, but sets it only when the block runs. */
function isHoistedFromBlock({ node }: Declaration, binding: Binding, { tree }: Source): boolean {
  const holder = node.type === 'FunctionDeclaration' ? tree.parentOf(node) : undefined;
  if (!holder || holder === binding.scope || holder.type.startsWith('Export') || holder.type === 'SwitchCase')
    return holder?.type === 'SwitchCase';
  return !isFunction(binding.scope) || holder !== binding.scope.body;
}

function writesByDeclarations(binding: Binding, source: Source): { initial: Write[]; assignments: Assignment[] } {
  const initial: Write[] = [];
  const assignments: Assignment[] = [];
  for (const declaration of binding.declarations) {
    const { kind, id: target, node } = declaration;
    if (node.type === 'TSDeclareFunction' && binding.declarations.at(-1)?.node.type === 'FunctionDeclaration') continue;
    if (kind === 'type' || (kind === 'namespace' && binding.declarations.length > 1)) continue;
    if (isAmbient(declaration, source)) initial.push({ kind: 'given', target });
    else if (node.type === 'ClassDeclaration') assignments.push({ kind: 'given', target, value: node, step: node });
    else if (node.type === 'VariableDeclarator') {
      const assignment = assignmentTo(target, source);
      // `var a;` keeps the value that is there, but `let a;` does not.
      if (kind === 'var' && assignment.kind === 'unset') continue;
      // In `catch (a) { var a = 1; }`, the value goes to the parameter.
      assignments.push({ ...assignment, isPartial: source.scope.bindingOf(target) !== binding });
    } else {
      const isOwnValue = (kind === 'function' || kind === 'class') && node.type !== 'TSDeclareFunction';
      initial.push({ kind: 'given', target, value: isOwnValue ? node : undefined });
    }
  }
  return { initial: initial.length > 0 ? initial : [UNSET], assignments };
}

const guardsByBinding = new WeakMap<Binding, Guard[]>();

/** Every test of a variable. */
export function guardsOf(binding: Binding, source: Source): Guard[] {
  return cached(guardsByBinding, binding, () =>
    source.scope.referencesOf(binding).flatMap((use) => guardAt(use, source) ?? []),
  );
}

const timelines = { plain: new WeakMap<Binding, Timeline>(), guarded: new WeakMap<Binding, Timeline>() };

/** Tests are found among all the uses of a variable, so a `plain` timeline, which leaves them out, parses less. */
export function timelineOf(binding: Binding, source: Source, form: keyof typeof timelines = 'plain'): Timeline {
  return cached(timelines[form], binding, () => {
    const { scope } = source;
    const { initial, assignments } = writesByDeclarations(binding, source);
    const isFixed = binding.declarations.every(({ kind }) => kind === 'const' || kind === 'import');
    const writes = isFixed ? [] : scope.writesOf(binding);
    for (const target of writes) assignments.push(assignmentTo(target, source));
    const isFromBlock = binding.declarations.some((each) => isHoistedFromBlock(each, binding, source));
    const isUnseen = hasUnseenWrites(binding, source);
    // An import follows the variable in the other module, which a call may assign.
    const isImport = binding.declarations[0].kind === 'import';
    // An assignment to the own name of a function expression does nothing.
    const isOwnName = binding.declarations[0].node === binding.scope && binding.scope.type === 'FunctionExpression';
    const targets = assignments.map(({ target }) => target);
    return new Timeline(
      {
        scope: binding.scope,
        initial: isFromBlock ? [...initial, UNSET] : initial,
        assignments,
        guards: form === 'guarded' ? guardsOf(binding, source) : [],
        byCalls: isUnseen || isImport ? [UNSEEN] : [],
        isUnordered: isUnseen || isFromBlock || isOwnName || targets.some((each) => scope.isInsideWith(each)),
      },
      source,
    );
  });
}

/** The writes whose value a variable may have at this use. */
export function writesReaching(use: t.Node, binding: Binding, source: Source, form?: 'guarded'): Reaching {
  const reaching = timelineOf(binding, source, form).at(use);
  return source.scope.isInsideWith(use) ? merged(reaching, untested([UNSEEN])) : reaching;
}
