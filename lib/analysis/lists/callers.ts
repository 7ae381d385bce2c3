import type * as t from '@babel/types';
import { cached } from '../../collections';
import type { Source } from '../../source';
import { isCall, isClass, isMember, keyNameOf, propertyNameOf } from '../../ast/nodes';
import { startOf, type Span } from '../../text/span';
import { anyOf, doubtsOf, NOTHING, nullish, type Reader, type Shape } from './shape';

type Arguments = readonly (t.Node | null)[];

/** The arguments, if this mention of a function calls it: directly, with `new`, `call`, or `apply` and a literal. */
function argumentsAt(mention: t.Node, { tree }: Source): Arguments | undefined {
  const node = tree.withTypes(mention);
  const parent = tree.parentOf(node);
  if (isCall(parent) || parent?.type === 'NewExpression') return parent.callee === node ? parent.arguments : undefined;
  const call = isMember(parent) && parent.object === node ? tree.parentOf(parent) : undefined;
  if (!isCall(call) || call.callee !== parent || call.arguments[0]?.type === 'SpreadElement') return undefined;
  const [, ...rest] = call.arguments;
  if (propertyNameOf(parent) === 'call') return rest;
  if (propertyNameOf(parent) !== 'apply') return undefined;
  return rest[0]?.type === 'ArrayExpression' ? rest[0].elements : rest[0] ? undefined : [];
}

const mentionsByName = new WeakMap<Source, Map<string, t.Node[]>>();

/** What may follow the name of a method that is called, be it through a cast or `.call`. */
const MAY_CALL = /['"`]?\s*(?:[(/!<?[\]]|\)(?!\s*[,;{])|\.\s*(?:call|apply|\/)|(?:as|satisfies)\b)/y;

/** The `x.name` of the file that may be called, or else those that may be data. Methods are matched by name alone, which can only add doubts. */
export function propertyMentions(name: string, source: Source, onlyCalls = false): t.Node[] {
  const { tree, tokens, text } = source;
  const mayMatter = ({ start, end }: Span): boolean => {
    MAY_CALL.lastIndex = end;
    return (
      /[.#'"`]/.test(tokens.characterBefore(start)) && (onlyCalls ? MAY_CALL.test(text) : text.charAt(end) !== '(')
    );
  };
  return cached(
    cached(mentionsByName, source, () => new Map<string, t.Node[]>()),
    onlyCalls ? `${name}()` : name,
    () =>
      tree.nodesAtWord(name, tree.root, mayMatter).flatMap((word) => {
        const above = tree.parentOf(word);
        const key = above?.type === 'PrivateName' ? above : word;
        const member = tree.parentOf(key);
        return isMember(member) && member.property === key && (key !== word || propertyNameOf(member) === name)
          ? member
          : [];
      }),
  );
}

/** The places that name a function. Functions that share a name share the array. */
function mentionsOf(fn: t.Node, source: Source): readonly t.Node[] {
  const { scope, tree } = source;
  const usesOf = (id: t.Node | null | undefined): readonly t.Node[] => {
    const binding = id ? scope.bindingOf(id) : undefined;
    return binding ? scope.referencesOf(binding) : [];
  };
  if (fn.type === 'FunctionDeclaration') return usesOf(fn.id);
  if (fn.type === 'ClassMethod' && fn.kind === 'constructor') return usesOf(tree.closest(fn, isClass)?.id);
  const parent = tree.parentOf(tree.withTypes(fn)) ?? fn;
  const target =
    parent.type === 'VariableDeclarator' ? parent.id : parent.type === 'AssignmentExpression' ? parent.left : undefined;
  if (target?.type === 'Identifier') return usesOf(target);
  const privateName = fn.type === 'ClassPrivateMethod' ? fn.key.id.name : undefined;
  const name = privateName ?? keyNameOf(fn) ?? keyNameOf(parent) ?? propertyNameOf(target);
  return name ? propertyMentions(name, source, true) : [fn];
}

const passed = new WeakMap<readonly t.Node[], Map<string, Shape>>();

/** What the calls in this file pass for a parameter that speaks against a spread. */
export function doubtsFromCallers(fn: t.Node, index: number, hasDefault: boolean, reader: Reader): Shape {
  const { source } = reader;
  const shapeAt = (mention: t.Node): Shape => {
    const given = argumentsAt(mention, source)?.slice(0, index + 1);
    if (!given || given.some((each) => each?.type === 'SpreadElement')) return NOTHING;
    const call = (): string => `the call on line ${source.lines.positionAt(startOf(mention)).line}`;
    const argument = given[index];
    if (!argument || source.scope.isUndefined(argument))
      return hasDefault ? NOTHING : nullish(`${call()} leaves it out`);
    const { kind, nullish: isNullish } = doubtsOf(reader.shapeOf(argument));
    if (kind === 'nothing' && !isNullish) return NOTHING;
    const because = `${call()} passes ${source.excerpt(argument)}`;
    return { kind, because, nullish: isNullish && because };
  };
  const mentions = mentionsOf(fn, source);
  return cached(
    cached(passed, mentions, () => new Map<string, Shape>()),
    `${index} ${hasDefault}`,
    () => anyOf(mentions.map(shapeAt)),
  );
}
