import type * as t from '@babel/types';
import { isMember } from '../ast/nodes';
import type { Name, Tree } from '../ast/tree';
import type { Span } from '../text/span';
import type { Space } from './declarations';

/** Where a name is looked up: nowhere, if it is a property, a label or the like. Declared names count too. */
export function spacesOf(name: Name, tree: Tree): Space[] {
  const parent = tree.parentOf(name);
  if (!parent) return [];
  if (isMember(parent)) return parent.object === name || parent.computed ? ['value'] : [];
  if ('key' in parent && parent.key === name) return 'computed' in parent && parent.computed ? ['value'] : [];
  if ('label' in parent && parent.label === name) return [];
  switch (parent.type) {
    case 'PrivateName':
    case 'MetaProperty':
    case 'JSXAttribute':
    case 'JSXNamespacedName':
    case 'ExportNamespaceSpecifier':
    case 'ExportDefaultSpecifier':
    case 'TSNamespaceExportDeclaration':
    case 'TSIndexSignature':
    case 'TSImportType':
      return [];
    case 'JSXOpeningElement':
    case 'JSXClosingElement':
      return /^[a-z]/.test(name.name) ? [] : ['value'];
    case 'JSXMemberExpression':
      return parent.object === name ? ['value'] : [];
    case 'ImportSpecifier':
      return parent.local === name ? ['value'] : [];
    case 'ExportSpecifier': {
      const statement = tree.parentOf(parent);
      const isLocal = parent.local === name && statement?.type === 'ExportNamedDeclaration' && !statement.source;
      return isLocal ? ['value', 'type'] : [];
    }
    case 'ExportDefaultDeclaration':
    case 'TSExportAssignment':
      return ['value', 'type'];
    case 'TSQualifiedName':
      return parent.left === name ? ['value'] : [];
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return ['type'];
    default:
      return ['value'];
  }
}

/** Whether a variable or property is assigned, counted up or down, or deleted here. */
export function isWritten(target: t.Node, tree: Tree): boolean {
  const node = tree.withTypes(target);
  const parent = tree.parentOf(node);
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node;
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'ObjectProperty':
      return parent.value === node && tree.parentOf(parent)?.type === 'ObjectPattern';
    default:
      return false;
  }
}

/** The rest of an argument list, as after the `a` of `f(a, b, c)`. A pattern would end in a bracket or a brace. */
const ENDS_ARGUMENTS = /(?:\s*,\s*[\w$.]+)+\s*\)/y;
const FOLLOWS_A_READ =
  /[\s)]*(?:[;{.([]|[=!]=|&&(?!=)|\|\|(?!=)|\?(?!\?=)|[<>]=?[^<>=]|[-+*](?![-+*=]))|\s*\)\s*(?!in\b|of\b|as\b|satisfies\b)[a-z]|\s+instanceof\b/y;
/** `]` or `}` with no `=`, `in` or `of` after it, nor more of a pattern. */
const ENDS_LITERAL = /\s*[\]}]\s*(?:[;).(?:<>*]|[=!]=)/y;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * Whether the text around a variable or a property allows that it is written. A no spares the parse of its function.
 */
export function mayBeWrittenAt(text: string, { start, end }: Span): boolean {
  if (/[.([]/.test(text.charAt(end))) return false;
  let before = start;
  while (/[\s(]/.test(text.charAt(before - 1))) before--;
  // A comment or a cast may hide what comes before.
  if (/(?:\+\+|--|delete|[/>])$/.test(text.slice(Math.max(0, before - 6), before))) return true;
  const isAfterLineComment =
    text.slice(before, start).includes('\n') && text.slice(text.lastIndexOf('\n', before) + 1, before).includes('//');
  return (
    isAfterLineComment ||
    ![FOLLOWS_A_READ, ENDS_ARGUMENTS, ENDS_LITERAL].some((pattern) => matchesAt(pattern, text, end))
  );
}
