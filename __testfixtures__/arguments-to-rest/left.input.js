function track() { queue.push(arguments); }
function shift() { return [].shift.call(arguments); }
function again() { return arguments.callee; }
function get(key, value) { return arguments.length === 1 ? data[key] : (data[key] = value); }
function listen(port) { port = Number(port); return arguments[0]; }
function early(a = arguments[1]) {}
function strict() { 'use strict'; return arguments.length; }
function twice(a, a) { return arguments[2]; }
function both(...values) { values.pop(); return arguments.length; }
function run() { return eval(arguments[0]); }
function peek() { return peek.arguments[0] + arguments[0]; }
var box = { set value(x) { show(arguments.length); } };
var first = () => arguments[0];
// @ts-expect-error
function relay() { return send.apply(this, arguments); }
