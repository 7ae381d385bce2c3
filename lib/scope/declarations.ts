import type * as t from '@babel/types';
import {
  childrenOf,
  guardFor,
  isClass,
  isFunction,
  isSignature,
  parametersOf,
  typeParametersOf,
  walk,
} from '../ast/nodes';

type DeclarationKind =
  | t.VariableDeclaration['kind']
  | 'parameter'
  | 'catch'
  | 'function'
  | 'class'
  | 'enum'
  | 'namespace'
  | 'import'
  | 'type'
  | 'type-parameter';

export interface Declaration {
  kind: DeclarationKind;
  name: string;
  /** The node that spells the name. */
  id: t.Node;
  /** The declarator, whole parameter, import specifier, function, class or type that declares it. */
  node: t.Node;
}

/** TypeScript keeps the names of values and of types apart. */
export type Space = 'value' | 'type';

export function isInSpace({ kind }: Declaration, space: Space): boolean {
  if (kind === 'type' || kind === 'type-parameter') return space === 'type';
  return space === 'value' || kind === 'class' || kind === 'enum' || kind === 'namespace' || kind === 'import';
}

/** The identifiers that a parameter, a declarator's left side or an assignment target binds. */
export function namesBoundBy(pattern: t.Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesBoundBy);
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesBoundBy);
    case 'ObjectProperty':
      return namesBoundBy(pattern.value);
    case 'AssignmentPattern':
      return namesBoundBy(pattern.left);
    case 'RestElement':
      return namesBoundBy(pattern.argument);
    case 'TSParameterProperty':
      return namesBoundBy(pattern.parameter);
    default:
      return [];
  }
}

function declared(kind: DeclarationKind, pattern: t.Node | null | undefined, node: t.Node): Declaration[] {
  return namesBoundBy(pattern ?? null).map((id) => ({ kind, name: id.name, id, node }));
}

function variablesOf({ kind, declarations }: t.VariableDeclaration): Declaration[] {
  return declarations.flatMap((declarator) => declared(kind, declarator.id, declarator));
}

/** What a statement declares in the block that holds it. `var` belongs further out. */
function lexicalOf(statement: t.Node | null | undefined): Declaration[] {
  switch (statement?.type) {
    case 'VariableDeclaration':
      return statement.kind === 'var' ? [] : variablesOf(statement);
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
      return declared('function', statement.id, statement);
    case 'ClassDeclaration':
      return declared('class', statement.id, statement);
    case 'TSEnumDeclaration':
    case 'EnumDeclaration':
      return declared('enum', statement.id, statement);
    case 'TSModuleDeclaration':
      return statement.kind === 'global' ? [] : declared('namespace', statement.id, statement);
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return declared('type', statement.id, statement);
    case 'TSImportEqualsDeclaration':
      return declared('import', statement.id, statement);
    case 'ImportDeclaration':
      return statement.specifiers.flatMap((specifier) => declared('import', specifier.local, specifier));
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return lexicalOf(statement.declaration);
    default:
      return [];
  }
}

const holdsStatements = guardFor(
  'BlockStatement',
  'IfStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
  'TryStatement',
  'CatchClause',
  'SwitchStatement',
  'SwitchCase',
  'LabeledStatement',
  'WithStatement',
  'ExportNamedDeclaration',
);

/** The declarations of a function body or a program. Sloppy code hoists functions out of blocks, like `var`. */
function bodyDeclarations(statements: t.Node[], strict: boolean): Declaration[] {
  const found = statements.flatMap(lexicalOf);
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.type === 'VariableDeclaration' && node.kind === 'var')
        for (const each of variablesOf(node)) found.push(each);
      if (node.type === 'FunctionDeclaration' && !strict && node !== statement) found.push(...lexicalOf(node));
      return holdsStatements(node);
    });
  }
  return found;
}

function blockDeclarations(statements: t.Node[], strict: boolean): Declaration[] {
  return statements.flatMap(lexicalOf).filter(({ kind }) => strict || kind !== 'function');
}

function typeParameter(node: t.TSTypeParameter): Declaration {
  return { kind: 'type-parameter', name: node.name, id: node, node };
}

const typesDeclaredBy = (node: t.Node): Declaration[] => typeParametersOf(node).map(typeParameter);

function inferredIn(type: t.Node): Declaration[] {
  return type.type === 'TSInferType' ? [typeParameter(type.typeParameter)] : childrenOf(type).flatMap(inferredIn);
}

function functionDeclarations(node: t.Function, strict: boolean): Declaration[] {
  const own = node.params.flatMap((parameter) => declared('parameter', parameter, parameter));
  const all = node.body.type === 'BlockStatement' ? own.concat(bodyDeclarations(node.body.body, strict)) : own;
  if (node.type !== 'FunctionExpression' || all.some(({ name }) => name === node.id?.name)) return all;
  return all.concat(declared('function', node.id, node));
}

/** The commonest nodes that declare nothing. A lookup makes no table for them. */
export const isNeverAScope = guardFor(
  'Identifier',
  'MemberExpression',
  'CallExpression',
  'NewExpression',
  'AssignmentExpression',
  'BinaryExpression',
  'LogicalExpression',
  'ConditionalExpression',
  'UnaryExpression',
  'SequenceExpression',
  'ArrayExpression',
  'ObjectExpression',
  'ObjectProperty',
  'ExpressionStatement',
  'ReturnStatement',
  'IfStatement',
  'VariableDeclaration',
  'VariableDeclarator',
);

/** What is declared in the scope that `node` opens: nothing, for most nodes. */
export function declarationsOf(node: t.Node, parent: t.Node | undefined, isStrict: () => boolean): Declaration[] {
  if (isFunction(node)) return typesDeclaredBy(node).concat(functionDeclarations(node, isStrict()));
  if (isSignature(node)) {
    return typesDeclaredBy(node).concat(parametersOf(node).flatMap((each) => declared('parameter', each, each)));
  }
  if (isClass(node))
    return typesDeclaredBy(node).concat(node.type === 'ClassExpression' ? declared('class', node.id, node) : []);
  switch (node.type) {
    case 'Program':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return bodyDeclarations(node.body, isStrict());
    case 'BlockStatement':
      return isFunction(parent) ? [] : blockDeclarations(node.body, isStrict());
    case 'SwitchStatement':
      return blockDeclarations(
        node.cases.flatMap((each) => each.consequent),
        isStrict(),
      );
    case 'ForStatement':
      return lexicalOf(node.init);
    case 'ForInStatement':
    case 'ForOfStatement':
      return lexicalOf(node.left);
    case 'CatchClause':
      return declared('catch', node.param, node);
    case 'TSEnumDeclaration':
      return node.members.flatMap((member) => declared('const', member.id, member));
    case 'TSMappedType':
      return [typeParameter(node.typeParameter)];
    case 'TSConditionalType':
      return inferredIn(node.extendsType);
    default:
      return typesDeclaredBy(node);
  }
}
