// The calls that apply-to-spread looks at. grammar.js explains the notation.
module.exports = {
  site: [
    [3, 'show.apply(@nothing, @list)'],
    [5, '@fnName.apply(@nothing, @list)'],
    [3, '@objectName1.m.apply(@objectName1, @list)'],
    '@objectName.m.apply(@receiver, @list)',
    [0.5, '(@fn).apply(@receiver, @list)'],
    [0.5, '@objectName1[@key].apply(@objectName1, @list)'],
    [0.3, '@objectName1.m?.apply(@objectName1, @list)'],
    [0.3, '@objectName1?.m.apply(@objectName1, @list)'],
    [0.5, '(@temporary1 = @object).m.apply(@temporary1, @list)'],
    [0.3, '(@temporary1 = @objectName1.m).apply(@objectName1, @list)'],
    [0.3, '@holder1.inner.m.apply(@holder1.inner, @list)'],
    [3, '[@pushMethod.apply(@listName1, @list), @listName1]'],
    '[@listName1.push.apply(@listName1, @list), @listName1]',
    [0.5, '@arrayPrototype.concat.apply(@listLike, @list)'],
    [0.5, 'Math.max.apply(@mathReceiver, @list)'],
    [0.5, 'new (Function.prototype.bind.apply(Shown, [null].concat(@list)))()'],
    [0.3, 'new (Shown.bind.apply(Shown, [void 0, @value]))()'],
    '@compiledSite',
  ],
  nothing: [[3, 'null'], [2, 'undefined'], 'void 0'],
  receiver: [[3, '@nothing'], '@objectName', 'this'],
  mathReceiver: ['Math', '@receiver', [0.3, '(@effect)']],
  key: ["'m'", "(@effect, 'm')"],
  pushMethod: [[2, '@arrayPrototype.push'], '@pushName'],
  holder: ['@holderName'],
  holderValue: [[3, '{ inner: @object }'], '{ get inner() { return { id: toggle(), m: show }; } }'],

  compiledSite: [
    'show.apply(void 0, @spreadArray([@value], @list, false))',
    'show.apply(void 0, @spreadArray(@spreadArray([], @list, false), [@value], false))',
    '@fnName.apply(void 0, @toConsumableArray(@list))',
    '@fnName.apply(void 0, [@value].concat(@toConsumableArray(@list), [@value]))',
  ],
  /** What the compilers' helpers do, in short. The transforms know them by name. */
  spreadArrayHelper: [
    'var __spreadArray = function (to, from, pack) { return to.concat(Array.prototype.slice.call(from)); };',
  ],
  toConsumableArrayHelper: ['function _toConsumableArray(list) { return Array.from(list); }'],
};
