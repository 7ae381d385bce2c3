// Version 2 of an imaginary library, photo-store, renames `open` to `connect`.
const LIBRARY = 'photo-store';

module.exports = function renameOpen(file, api) {
  if (!file.source.includes(LIBRARY)) return undefined;
  const { j } = api;
  const root = j(file.source);
  const requires = root.find(j.VariableDeclarator, {
    id: { type: 'Identifier' },
    init: { callee: { name: 'require' }, arguments: [{ value: LIBRARY }] },
  });
  requires.forEach((declarator) => {
    const { name } = declarator.node.id;
    root
      .find(j.MemberExpression, { object: { name }, property: { name: 'open' }, computed: false })
      // A parameter of the same name is some other object.
      .filter((member) => member.scope.lookup(name) === declarator.scope)
      .forEach((member) => (member.node.property = j.identifier('connect')));
  });
  return root.toSource();
};
