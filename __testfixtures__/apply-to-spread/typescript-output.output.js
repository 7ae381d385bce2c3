'use strict';
var shapes_1 = require('./shapes');
var kept;

drawText(10, 20, 'zero', ...a, 'three');
getContext().drawText(10, 20, ...text);
new f(1, 2, ...a);
new b.f(...a)();
new C(...args);

drawText(1, ...a);
drawText(...a, 1);
new (pick())(...a);
(0, shapes_1.circle)(...a);

(kept = getContext()).fill(...a);
kept.close();
