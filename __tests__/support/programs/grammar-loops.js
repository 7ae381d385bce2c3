// Loops that copy `arguments`, and their near misses. grammar.js explains the notation.
module.exports = {
  copyLoop: ['@loop\n@afterCopy\nout(@listName);', [0.3, '@loop\nout([@listName, typeof i === "number" && i]);']],
  loop: [
    [
      3,
      'var @newList1 = @start, n = @bound;\n@between\n@loopGuard for (var i = @first; @loopTest; @step) @newList1[@offsetIndex] = arguments[@offsetIndex];@lengthUse',
    ],
    [
      2,
      'var i, n, @newList1;\n@newList1 = @start;\n@between\nfor (i = @from1, n = @bound; i < n; i++) @newList1.push(arguments[i]);@lengthUse',
    ],
    [
      2,
      'var @newList1 = [], i = @first;\n@between\nwhile (i < arguments.length) @newList1[@newList1.length] = arguments[i++];',
    ],
    [
      2,
      'var @newList1 = [], i = @from1;\n@between\n@loopPlace for (; i < arguments.length; i++) @newList1[i - @from1] = arguments[i];',
    ],
    'var @newList1 = [], n = arguments.length;\nwhile (n-- > @from) @newList1.@adder(arguments[n]);',
    [
      3,
      'var @newList1 = @start;\nfor (@counter i = @from1; i < arguments.length@shortBy; i++) { @newList1[i - @from1] = arguments[i]; @loopExtra}',
    ],
    [
      2,
      'var @newList1 = @start;\nfor (@counter i = @from; i @below arguments.length; @step) @newList1.push(arguments[i]);',
    ],
    'var @newList1 = [];\nfor (var i = @from; i < arguments.length; i++) @newList1[i - @from] = arguments[i];',
    'var @newList1 = [];\n@afterCopy\nfor (var i = 0; i < arguments.length; i++) @newList1[i] = arguments[i];',
    [
      2,
      'for (var n = arguments.length, @newList1 = new Array(n > @from1 ? n - @from1 : 0), i = @from1; i < n; i++) @newList1[i - @from1] = arguments[i];',
    ],
    'for (var n = arguments.length, @newList1 = Array(n), i = @from; i < n; i++) @newList1[i] = arguments[i];',
    [
      2,
      'var n = arguments.length - @from1, @newList1 = @sized;\nfor (var i = 0; i < n; i++) @newList1[i] = arguments[i + @from1];@lengthUse',
    ],
    [
      2,
      'var @newList1 = [], n = arguments.length - @from1;\nwhile (@countdown) @newList1[n] = arguments[n + @from1];@lengthUse',
    ],
    'var n = arguments.length, @newList1 = @sized;\nwhile (n--) @newList1[n] = arguments[n];@lengthUse',
    'var @newList1 = @start;\nfor (var i = arguments.length - 1; i >= @from1; i--) @newList1[i - @from1] = arguments[i];',
    [
      2,
      'for (var @new1 = @extraValue, @newList1 = [], i = @from1; i < arguments.length; i++) @newList1[i - @from1] = arguments[i];\nout(@new1);',
    ],
  ],
  start: [[8, '[]'], '[0]', 'new Array(arguments.length)', 'new Array(arguments.length - @from)'],
  sized: ['[]', [2, 'new Array(n)'], 'new Array(Math.max(n, 0))', 'Array(n > 0 ? n : 0)'],
  counter: [[3, 'var'], 'let'],
  below: [[8, '<'], '<='],
  shortBy: [[8, ''], ' - 1'],
  step: [[4, 'i++'], '++i', 'i += 1', 'i += 2'],
  countdown: [[3, 'n-- > 0'], '--n >= 0', '--n > 0'],
  loopExtra: [[8, ''], 'out(i); ', 'if (@flag) break; '],
  lengthUse: [[4, ''], '\nout(n);'],
  extraValue: ['@value', 'arguments.length', '@listName'],

  first: [[4, '@from'], '-1', '@from + 1'],
  bound: [
    [4, 'arguments.length'],
    'arguments.length - @from',
    'Math.max(arguments.length, @small)',
    'Math.min(arguments.length, @large)',
  ],
  /** Some are past the number of values that a check by example might try. */
  large: ['2', '17', '40'],
  loopTest: [
    [3, 'i < n'],
    [2, 'i < arguments.length'],
    'n > i',
    'i <= n - 1',
    'i < n && i < @large',
    'i !== n && i < n',
  ],
  offsetIndex: [[4, 'i'], [2, 'i - @from'], 'i + @from', 'n - i - 1'],
  loopGuard: [[4, ''], 'if (arguments.length > @index)', 'if (n)', 'if (@flag)'],
  loopPlace: [[3, ''], 'if (@flag)', 'for (var turn = 0; turn < 2; turn++)', 'again:'],
  adder: ['unshift', 'push'],
  /** What may happen between a setup and its use. */
  between: [
    [5, ''],
    'out(@listName);',
    '@listName.push(0);',
    'var i = 1;',
    'var n = 1;',
    'later(() => out(typeof i + i));',
    'if (@flag) return @listName;',
    '@change',
    '@argumentsChange',
    '@statement',
  ],
};
