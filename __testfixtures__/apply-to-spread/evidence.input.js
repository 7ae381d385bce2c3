const logic = require('json-logic-js');

const items = [];
items.push = function () {
  return Array.prototype.push.apply(items, arguments);
};

function add(queue, extra) {
  var more;
  if (extra) more = [extra];
  else more = [];
  const push = queue.push;
  push.apply(queue, more);
}

function addLater(queue) {
  const unshift = queue.unshift;
  prepare();
  unshift.apply(queue, [1, 2]);
}

logic.apply(null, [rule]);
$.when.apply(null, [first, second]);

Ember.Component.extend({
  init() {
    this.setup.apply(this, arguments);
  },
});

function task() {
  return run.apply(null, arguments);
}
send(task.toString());

if (typeof window === 'undefined') require.apply(null, ['fs']);
