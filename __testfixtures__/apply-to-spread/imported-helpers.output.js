import _typeof from '@babel/runtime/helpers/typeof';
import { __assign, __read } from 'tslib';

export function build(parts) {
  var pair = __read(parts, 2);
  parts.list.push(...pair, 1);
  log(__assign({}, parts), ...parts);
  return new Shape(1, ...parts);
}
