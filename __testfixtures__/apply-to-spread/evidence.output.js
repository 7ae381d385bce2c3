const logic = require('json-logic-js');

const items = [];
items.push = function () {
  return Array.prototype.push.apply(items, arguments);
};

function add(queue, extra) {
  var more;
  if (extra) more = [extra];
  else more = [];
  queue.push(...more);
}

function addLater(queue) {
  prepare();
  queue.unshift(1, 2);
}

logic(rule);
$.when(first, second);

Ember.Component.extend({
  init() {
    this.setup(...arguments);
  },
});

function task() {
  return run(...arguments);
}
send(task.toString());

if (typeof window === 'undefined') require('fs');
