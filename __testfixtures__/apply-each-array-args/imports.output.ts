import whole, { applyEach, applyEachSeries as inSeries } from 'async';
import * as es from 'async-es';
import single from 'async/applyEach';
import neo = require('neo-async');
import fork from '@acme/async';
import other from 'other';

const { applyEach: destructured } = require('async');
const alias = whole.applyEachSeries;

whole.applyEach(fns, [1], cb);
applyEach(fns, [2], cb);
inSeries(fns, [3], cb);
es['applyEach'](fns, [4], cb);
single(fns, [5], cb);
neo.applyEach(fns, [6], cb);
fork.applyEach(fns, [7], cb);
destructured(fns, [8], cb);
alias(fns, [9], cb);
require('async/applyEachSeries')(fns, [10], cb);
async.applyEach(fns, [11], cb);

other.applyEach(fns, 12, cb);
function shadowed(applyEach: Function) {
  applyEach(fns, 13, cb);
}
