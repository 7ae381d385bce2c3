import type * as t from '@babel/types';
import { originOf } from '../../../lib/analysis/imports';
import { isCalled } from '../../../lib/analysis/list-reads';
import { mayBe } from '../../../lib/analysis/values/may-be';
import {
  isCall,
  isClass,
  isFunction,
  isMember,
  propertyNameOf,
  withoutTypes,
  type Call,
  type Member,
} from '../../../lib/ast/nodes';
import { cached } from '../../../lib/collections';
import type { Source } from '../../../lib/source';
import { holdersOf } from './holders';

/** Packages whose job is to read the names of a function's parameters. */
const PARAMETER_READER =
  /^(?:@\w+\/)?(?:fn-args|(?:get-)?(?:function|func|fn)-(?:arguments|args|params)|get-param(?:eter)?-names|parse-function)$/;

/** `String(fn)`, `Function.prototype.toString.call(fn)`, `/_super/.test(fn)`, or a call of a package that reads names. */
function readsItsArgument(source: Source, call: Call): boolean {
  const callee = withoutTypes(call.callee);
  const origin = originOf(callee, source);
  if (origin?.module !== undefined) return PARAMETER_READER.test(origin.module);
  if (/^(?:String|Function(?:\.prototype)?\.toString\.(?:call|apply))$/.test(origin?.path.join('.') ?? '')) return true;
  if (!isMember(callee) || !/^(?:test|exec)$/.test(propertyNameOf(callee) ?? '')) return false;
  return mayBe(callee.object, source).some(({ type }) => type === 'RegExpLiteral');
}

/** The code that turns this one expression into text. */
function readerAt(source: Source, holder: t.Node): t.Node | undefined {
  const parent = source.tree.parentOf(holder);
  if (isMember(parent))
    return parent.object === holder && propertyNameOf(parent) === 'toString' && isCalled(source, parent)
      ? parent
      : undefined;
  if (isCall(parent)) return parent.arguments[0] === holder && readsItsArgument(source, parent) ? parent : undefined;
  const joinsText =
    (parent?.type === 'TemplateLiteral' && source.tree.parentOf(parent)?.type !== 'TaggedTemplateExpression') ||
    (parent?.type === 'BinaryExpression' && parent.operator === '+') ||
    (parent?.type === 'AssignmentExpression' && parent.operator === '+=');
  return joinsText ? parent : undefined;
}

const readers = new WeakMap<t.Node, t.Node | undefined>();

/** The code that turns a function into its source text, as `String(fn)` does, or turns one around it into text. */
export function sourceReaderOf(source: Source, fn: t.Node): t.Node | undefined {
  return cached(readers, fn, () => {
    for (const holder of holdersOf(source, fn)) {
      const reader = readerAt(source, holder);
      if (reader) return reader;
    }
    const outer = source.tree.closest(fn, (above) => isFunction(above) || isClass(above));
    return outer && sourceReaderOf(source, outer);
  });
}

const argumentsReads = new WeakMap<Source, Member[]>();

/** The `fn.arguments` or `other.caller.arguments` by which other code may reach the object of a running function. */
export function argumentsReaderOf(source: Source, fn: t.Function): t.Node | undefined {
  const { tree, tokens } = source;
  const reads = cached(argumentsReads, source, () =>
    tree
      .nodesAtWord('arguments', tree.root, ({ start }) => tokens.characterBefore(start) === '.')
      .map((word) => tree.parentOf(word))
      .filter(isMember)
      .filter((member) => propertyNameOf(member) === 'arguments'),
  );
  return reads.find(({ object }) => propertyNameOf(object) === 'caller' || holdersOf(source, fn).includes(object));
}
