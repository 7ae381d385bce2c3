import _toConsumableArray from '@babel/runtime/helpers/toConsumableArray';
import _typeof from '@babel/runtime/helpers/typeof';
import { _ as _construct } from '@swc/helpers/_/_construct';
import { __assign, __read, __spreadArray } from 'tslib';

export function build(parts) {
  var _parts$list;
  var pair = __read(parts, 2);
  (_parts$list = parts.list).push.apply(_parts$list, _toConsumableArray(pair).concat([1]));
  log.apply(void 0, __spreadArray([__assign({}, parts)], __read(parts), false));
  return _construct(Shape, [
    1
  ].concat(_toConsumableArray(parts)));
}
