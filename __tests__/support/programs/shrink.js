const { parse } = require('@babel/parser');
const t = require('@babel/types');

/** The nearest nodes below `node` that pass the test. */
function nearestBelow(node, test) {
  const children = t.VISITOR_KEYS[node.type].flatMap((key) => node[key] ?? []).filter(Boolean);
  return children.flatMap((child) => (test(child) ? [child] : nearestBelow(child, test)));
}

/** Every program that is one step simpler: a statement or an item is dropped, or a node gives way to a part of it. */
function simplerPrograms(text) {
  const candidates = new Set();
  const textOf = ({ start, end }) => text.slice(start, end);
  const replace = ({ start, end }, by) => candidates.add(text.slice(0, start) + by + text.slice(end));
  const isPlainStatement = (node) => t.isStatement(node) && !t.isBlockStatement(node);

  // A loop might never end without its test and its update, and a compiler's helper must stay what it seems.
  const kept = [];

  t.traverseFast(parse(text, { allowReturnOutsideFunction: true }).program, (node) => {
    if (t.isLoop(node)) kept.push(...[node.test, node.update].filter(Boolean));
    if (t.isVariableDeclarator(node) && node.id.name === '__spreadArray') kept.push(node);
    if (kept.some(({ start, end }) => start <= node.start && node.end <= end)) return;
    if (isPlainStatement(node) || t.isDirective(node)) {
      replace(node, '');
      replace(node, nearestBelow(node, isPlainStatement).map(textOf).join('\n'));
    } else if (t.isExpression(node) && !t.isIdentifier(node)) {
      for (const part of nearestBelow(node, t.isExpression)) replace(node, textOf(part));
      replace(node, '[]');
    }
    const items = node.arguments ?? node.elements ?? node.properties ?? node.params ?? node.declarations ?? [];
    items.forEach((item, index) => {
      const [previous, next] = [items[index - 1], items[index + 1]];
      if (item) replace({ start: next ? item.start : (previous?.end ?? item.start), end: next?.start ?? item.end }, '');
    });
  });
  return [...candidates].filter((each) => each.length < text.length).sort((a, b) => a.length - b.length);
}

module.exports = { simplerPrograms };
