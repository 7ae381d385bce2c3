// What a jscodeshift transform for this job usually looks like: parse, find, rebuild, print.
module.exports = ({ source }, { j }) => {
  const isNullish = (node) =>
    j.match(node, { name: 'undefined' }) || node.type === 'NullLiteral' || node.raw === 'null';
  const isOwner = (node, callee) => callee.object && j.types.astNodesAreEquivalent(node, callee.object);
  return j(source)
    .find(j.CallExpression, { callee: { property: { name: 'apply' } }, arguments: { length: 2 } })
    .filter(
      ({
        node: {
          callee,
          arguments: [receiver],
        },
      }) => isNullish(receiver) || isOwner(receiver, callee.object),
    )
    .replaceWith(({ node }) => j.callExpression(node.callee.object, [j.spreadElement(node.arguments[1])]))
    .toSource();
};
