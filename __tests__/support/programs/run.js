// Runs a generated program and records all that it shows.
const util = require('node:util');
const vm = require('node:vm');

const MAX_EVENTS = 300;

/**
 * What the programs take from other files. It keeps to the premises in docs/proven.md: these functions do not tell a
 * null `this` from an undefined one, and change nothing that they are given.
 */
const OUTSIDE = new vm.Script(`'use strict';
  var yes = true, no = false, state = {};
  var out = (value) => record(value);
  var toggle = () => (state.flag = !state.flag);
  var fail = () => { throw new Error(); };
  var later = (task) => { state.tasks[state.tasks.length] = task; };
  var outside = (index) => [null, { length: 1, 0: 'outside' }, ['outside']][index];
  var angular = { module: () => ({ factory: (name, make) => out(/\\((.*?)\\)/.exec(make)[1]) }) };
  var babelHelpers = { toConsumableArray: (list) => [...list] };
  var reset = () => {
    state = { flag: false, tasks: [] };
    globalThis.show = function (...args) { out([this ?? 'nothing', args]); return args.length; };
    globalThis.Shown = function (...args) { this.args = args; };
  };
  var finish = () => { for (let i = 0; i < state.tasks.length && i < 20; i++) (0, state.tasks[i])(); };
  [globalThis, [Array.prototype, Array, Math, Function.prototype, Object.prototype]];
`);

/** Tells an array from `arguments` and a hole from `undefined`, and runs none of the program's code. */
function describe(value, global, depth = 0) {
  if (value === global) return 'global';
  if (typeof value === 'function') return 'function';
  if (typeof value === 'string') return value.includes('function') || value.includes('=>') ? 'source' : `'${value}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (depth > 3) return '...';
  const kind = Array.isArray(value) ? `array(${value.length})` : util.types.isArgumentsObject(value) ? 'arguments' : '';
  const entries = Object.keys(value)
    .slice(0, 12)
    .map((key) => `${key}: ${describe(Object.getOwnPropertyDescriptor(value, key).value, global, depth + 1)}`);
  return `${kind}{${entries.join(', ')}}`;
}

/** A new context costs more than all the rest, so one is kept until a program adds a global or changes a built-in. */
function newRealm() {
  const realm = { events: [] };
  realm.context = vm.createContext({
    record(value) {
      if (realm.events.length >= MAX_EVENTS) throw new RangeError('Maximum number of events');
      realm.events.push(describe(value, realm.global));
    },
  });
  const [global, builtins] = OUTSIDE.runInContext(realm.context);
  const snapshot = () =>
    [...builtins].flatMap((object) => [
      Object.getPrototypeOf(object),
      ...Reflect.ownKeys(object).map((key) => Object.getOwnPropertyDescriptor(object, key).value),
    ]);
  const pristine = snapshot();
  const globals = new Set([...Object.keys(realm.context), 'show', 'Shown']);
  realm.global = global;
  realm.newGlobals = () => Object.keys(realm.context).filter((key) => !globals.has(key));
  realm.hasPristineBuiltins = () => {
    const now = snapshot();
    return now.length === pristine.length && now.every((value, index) => Object.is(value, pristine[index]));
  };
  return realm;
}

let realm;

/** Runs the text as the body of a module. Gives `events`, which ends in the name of the `error` if there is one. */
function runProgram(text) {
  realm ??= newRealm();
  const events = (realm.events = []);
  let error;
  try {
    // The time limit is for a rewrite that loops for ever.
    vm.runInContext(`reset(); (function () {${text}\n}).call({}); finish();`, realm.context, { timeout: 2000 });
  } catch (thrown) {
    error = thrown;
    events.push(`threw ${thrown?.name}`);
  }
  const newGlobals = realm.newGlobals();
  if (newGlobals.length > 0 || !realm.hasPristineBuiltins()) realm = undefined;
  return { events, error, newGlobals };
}

module.exports = { runProgram };
