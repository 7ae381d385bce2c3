// The grammar of the programs that try to refute `proven`. This file has the statements and functions.
//
// A rule is a list of alternatives, each a string or `[weight, string]`. The first one ends a recursion.
// `@list` expands the rule `list`, or calls the builder of that name in generate.js. With a digit, as in `@list1`, it
// is expanded once and repeated. `@it` is the variable that is being declared or changed.
const ARGUMENTS_RULES = require('./grammar-arguments');
const CALL_RULES = require('./grammar-calls');
const LOOP_RULES = require('./grammar-loops');
const VALUE_RULES = require('./grammar-values');

const STATEMENT_RULES = {
  directive: [[3, ''], "'use strict';\n", [0.3, "@stringInCode\n'use strict';\n"]],
  /** A string after this statement is no directive, unless the statement goes. */
  stringInCode: ['var slice = [].slice;', 'var push = Array.prototype.push;', 'var _a;', ';'],

  statement: [
    [6, 'out(@site);'],
    [6, '@definition'],
    [3, '@guard'],
    [2, '@change'],
    [1.5, '@nesting'],
    [9, '@argumentsStatement'],
    [0.5, '@site;'],
    [0.3, 'out(@value)\n@site\nout(@value);'],
    [0.3, 'try { out(leaked = 1); } catch (error) { out(error.name); }'],
    [0.3, 'out(function () { return this; }());'],
    [0.5, '@return;'],
  ],
  return: ['return @site', 'if (@flag) return @value', [2, 'return @argumentsUse']],
  flag: ['yes', 'no', [2, 'toggle()']],

  nesting: [
    '{ @statements }',
    [2, 'if (@flag) { @statements }'],
    'if (@flag) { @statements } else { @statements }',
    [2, 'for (var @new1 = 0; @new1 < 2; @new1++) { @statements }'],
    'do { @statements } while (no);',
    'while (toggle()) { @statements }',
    'try { @statements } catch (error) { out(error.name); }',
    'try { if (@flag) fail(); @statements } catch (error) { @statements } finally { @statements }',
    'switch (@flag) { case true: @statements default: @statements }',
    '@new1: { if (@flag) break @new1; @statements }',
    [2, '(() => { @statements })();'],
    'var @new1 = () => { @statements };\n@statement\n@new1(); @new1();',
    '@new1();\n@statement\nfunction @new1() { @functionBody }',
    'function @new1() { @functionBody }\n@statement\n@new1();',
    'later(() => { @statements });',
    'for (@keyword @shadow of [@list, @anyList]) { @statements }',
    [0.4, 'try { throw @anyList; } catch (@shadow) { @statements }'],
    [0.2, 'with (@object) { @statements }'],
  ],

  /** A function, and calls of it. `@inputs` fits the parameters of the last `@signature`. */
  definition: [
    [5, 'function @new1@signature\nout(@new1(@inputs)); out(@new1(@inputs));'],
    [3, '@keyword @new1 = function @signature;\nout(@new1(@inputs)); out(@new1(@inputs)); out(@new1.length);'],
    [2, 'out((function @signature)(@inputs));'],
    'var @new1 = { run@signature };\nout(@new1.run(@inputs)); out(@new1.run(@inputs));',
    'function @new1@signature\nvar @new2 = @new1; out(@new1(@inputs)); out(@new2(@inputs));',
    'function @new1@signature\nout(@new1(@inputs)); out(@new1.call(@object, @inputs));',
    [0.5, 'function @new1@signature\nout(@new1(@inputs)); [@anyList].forEach(@new1);'],
    [0.5, 'function @new1@signature\nout(new @new1(@inputs));'],
    'class @new1 { run@signature }\nout(new @new1().run(@inputs));',
    [0.4, 'function* @new1@signature\nvar @new2 = @new1(@inputs); @change\nout(@new2.next());'],
    [0.5, '@subclass'],
    [0.3, '@injected'],
    [0.3, 'function @new1@signature\nout(@new1(...Array(20).keys()));'],
    [0.2, 'function @new1@signature\nout(@new1(@inputs)); out(/\\((.*?)\\)/.exec(@new1.toString())[1]);'],
    [0.3, 'var @new1 = { set size(a) { out(@ownCopy); } };\n@new1.size = @number;'],
    [0.3, 'function @new1(a, b = @ownCopy) { return [b, @ownCopy]; }\nout(@new1(1));'],
    [0.3, 'function @new1() { return arguments[0](); }\nout(@new1(@fn));'],
  ],
  subclass: [
    'class @new1 extends Array { push(...more) { out(0); return @arrayPrototype.push.apply(this, more); } }\nout(new @new1().push(1));',
    'class @new1 { m(...all) { return [this, all]; } }\nout(new (class extends @new1 { m() { return super.m.apply(this, @list); } })().m(1));',
    'function @new1() { this.m = @fn; this.list = @list; }\n@new1.prototype.run = function () { @thisChange return this.m.apply(this, this.list); };\nout(new @new1().run());',
  ],
  thisChange: [[3, ''], 'this.list = @anyList;', 'if (@flag) delete this.list;', 'this.m = @fn;'],
  injected: ["angular.module('app').factory('name', function (a) { return @ownCopy; });"],
  ownCopy: ['[].slice.call(arguments, 1)', 'arguments[2]'],

  guard: [
    [3, 'if (@test) { @statements }'],
    'if (!(@test)) { @statements } else { @statements }',
    [2, '(function () { if (!(@test)) return; @functionBody })();'],
    '(function () { if (!(@test)) return @new1(); function @new1() { @functionBody } @new1(); })();',
    '(function () { if (!(@test)) @notAnExit @functionBody })();',
    'out(@test ? @site : 0);',
    'out(@test && @site);',
    [0.3, 'out(@test || @site);'],
    [0.5, 'out(@test && (@effect, true) && @site);'],
    'if (@test) { @change\nout(@site); }',
    'if (@test) for (var @new1 = 0; @new1 < 2; @new1++) { out(@site); @change }',
    'if (@test) later(function () { @functionBody });\n@change',
    'if (@test) { @new1(); out(@site); }\nfunction @new1() { @changeInFunction }',
    'if (@test) (function (@shadow) { out(@site); })(@shadowValue);',
    [0.5, 'if (@test) { let @shadow = @shadowValue; out(@site); }'],
  ],
  test: [
    [8, 'Array.isArray(@guarded)'],
    '@guarded instanceof Array',
    '@guarded',
    '@guarded != null',
    'Array.isArray(@guarded) || @flag',
    '@flag && Array.isArray(@guarded)',
  ],
  notAnExit: ['out(0);', '{ if (@flag) return; }', '{ try { fail(); return; } catch (error) {} }', 'a: { break a; }'],

  /** How `@it` gets its first value. `@initial` is a value of its sort, and `@other` may be of another. */
  declaration: [
    [16, '@keyword @it = @initial;'],
    [2, 'var @it;\n@it = @initial;'],
    'let @it;\n@it = @initial;',
    [0.5, 'var @it = @other;'],
    [0.5, 'var @it;\nif (@flag) @it = @initial; else @it = @other;'],
    [0.5, 'var @it;\nif (@flag) @it = @initial; else @it = @initial;'],
    [0.5, 'if (@flag) { var @it = @initial; }'],
    [0.3, 'var @it;\n@flag && (@it = @initial);'],
    [0.3, 'var @it;\ntry { if (@flag) fail(); @it = @initial; } catch (error) {}'],
    [0.3, 'var @it;\nwhile (@flag && toggle()) { @it = @initial; break; }'],
    [0.3, 'var @it;\nswitch (@flag) { case true: @it = @initial; }'],
    [0.3, 'var @it;\n@new1: { if (@flag) break @new1; @it = @initial; }'],
    [0.3, 'var @it;\nfunction @new1() { @it = @initial; }\nif (@flag) @new1();'],
    [0.4, '@keyword [@it = @initial] = [@other];'],
    [0.4, '@keyword { key: @it } = { key: @initial };'],
  ],
  reassignment: [
    [4, '@it = @other;'],
    [2, '@it = @initial;'],
    'if (@flag) @it = @other;',
    '[@it] = [@other];',
    [0.5, '({ key: @it } = { key: @other });'],
    [0.5, 'for (@it of [@other]);'],
    [0.5, '@it &&= @other;'],
    '(function () { @it = @other; })();',
    [0.5, 'var @it = @other;'],
    [0.2, "eval('@it = null');"],
  ],
};

module.exports = { ...STATEMENT_RULES, ...VALUE_RULES, ...CALL_RULES, ...ARGUMENTS_RULES, ...LOOP_RULES };
