/** A node of an ESTree or of a Babel tree. The two differ only in the types that `toBabel` names. */
export interface AnyNode {
  type: string;
  start: number;
  end: number;
  extra?: object;
  [field: string]: unknown;
}

export const isAnyNode = (value: unknown): value is AnyNode =>
  typeof value === 'object' && value !== null && (value as Partial<AnyNode>).type !== undefined;

/** Thrown at syntax that is rare enough to leave to Babel. */
const NOT_CONVERTED = new Error('not converted');

function childOf(node: AnyNode, field: string): AnyNode {
  const child = node[field];
  if (isAnyNode(child)) return child;
  throw NOT_CONVERTED;
}

function literal({ start, end, value, regex }: AnyNode, text: string): AnyNode {
  const raw = text.slice(start, end);
  if (typeof regex === 'object') return { type: 'RegExpLiteral', start, end, extra: { raw }, ...regex };
  if (typeof value === 'boolean') return { type: 'BooleanLiteral', start, end, value };
  if (value === null) return { type: 'NullLiteral', start, end };
  if (typeof value === 'bigint') throw NOT_CONVERTED;
  const type = typeof value === 'string' ? 'StringLiteral' : 'NumericLiteral';
  return { type, start, end, extra: { rawValue: value, raw }, value };
}

/** ESTree nests a function in a method. In Babel the method is the function. */
function method(type: string, node: AnyNode, own: object): AnyNode {
  const { start, end, key, computed } = node;
  const { generator, async, params, body } = childOf(node, 'value');
  const kind = node.kind === 'init' ? 'method' : node.kind;
  return { type, start, end, ...own, key, computed, kind, id: null, generator, async, params, body };
}

function property(node: AnyNode): AnyNode {
  if (node.method || node.kind !== 'init') return method('ObjectMethod', node, { method: node.method });
  const { start, end, key, computed, shorthand, value } = node;
  const converted = { type: 'ObjectProperty', start, end, method: false, key, computed, shorthand, value };
  return shorthand ? { ...converted, extra: { shorthand } } : converted;
}

function directive(statement: AnyNode, text: string): AnyNode {
  const { start, end, value: expressionValue } = childOf(statement, 'expression');
  const [raw, value] = [text.slice(start, end), text.slice(start + 1, end - 1)];
  const spelling = { type: 'DirectiveLiteral', start, end, extra: { rawValue: value, raw, expressionValue }, value };
  return { type: 'Directive', start: statement.start, end: statement.end, value: spelling };
}

function withDirectives(block: AnyNode, text: string): AnyNode {
  const statements: AnyNode[] = Array.isArray(block.body) ? block.body : [];
  let count = 0;
  while (statements[count]?.directive !== undefined) count++;
  block.directives = count === 0 ? [] : statements.splice(0, count).map((statement) => directive(statement, text));
  return block;
}

/** Babel's form of an ESTree node whose children have that form already, and whose offsets index `text`. */
export function toBabel(node: AnyNode, text: string): AnyNode {
  switch (node.type) {
    case 'Literal':
      return literal(node, text);
    case 'Property':
      return property(node);
    case 'MethodDefinition':
      return method('ClassMethod', node, { static: node.static });
    case 'Program':
    case 'BlockStatement':
      return withDirectives(node, text);
    case 'ArrowFunctionExpression':
      node.expression = undefined;
      return node;
    case 'ParenthesizedExpression': {
      const inner = childOf(node, 'expression');
      inner.extra = { ...inner.extra, parenthesized: true, parenStart: node.start };
      return inner;
    }
    case 'AccessorProperty':
    case 'ChainExpression':
    case 'ExportAllDeclaration':
    case 'ImportExpression':
    case 'PrivateIdentifier':
    case 'PropertyDefinition':
      throw NOT_CONVERTED;
    default:
      return node;
  }
}
