'use strict';
var tslib_1 = require('tslib');
var shapes_1 = require('./shapes');
var _a, _b, _c, kept;

drawText.apply(void 0, [10, 20, 'zero'].concat(a, ['three']));
(_a = getContext()).drawText.apply(_a, [10, 20].concat(text));
new (f.bind.apply(f, [void 0].concat([1, 2], a)))();
new ((_b = b.f).bind.apply(_b, [void 0].concat(a)))()();
new (Function.prototype.bind.apply(C, [null].concat(args)));

drawText.apply(void 0, tslib_1.__spread([1], a));
drawText.apply(void 0, tslib_1.__spreadArrays(a, [1]));
new ((_c = pick()).bind.apply(_c, (0, tslib_1.__spreadArray)([void 0], (0, tslib_1.__read)(a), false)))();
shapes_1.circle.apply(void 0, a);

(kept = getContext()).fill.apply(kept, a);
kept.close();
