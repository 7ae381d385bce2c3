const Rx = require('rxjs');
const { forkJoin: all } = require('rxjs');
const { combineLatest } = require('rxjs/internal/observable/combineLatest');
const operators = require('rxjs/operators');
const one = Rx.of(1);

Rx.forkJoin([one, one]);
Rx['combineLatest']([one, one]);
(0, Rx.forkJoin)([one, one]);
all([one, one]);
all.call(null, [one, one]);
combineLatest([one, one]);
require('rxjs').forkJoin([one, one]);
import('rxjs').then(({ forkJoin }) => forkJoin([one, one]));
define(['rxjs'], (amd) => amd.forkJoin([one, one]));
rxjs.forkJoin([one, one]);

let either = Rx.forkJoin;
if (process.env.ZIP) either = Rx.zip;
either(one, one);
module.exports = { all };

// None of these is the function of rxjs.
operators.combineLatest(one, one);
rxjs.operators.combineLatest(one, one);
require('most').combineLatest(one, one);
(function (all) {
  all(one, one);
})();
