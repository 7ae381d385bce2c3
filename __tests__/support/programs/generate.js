// Expands the grammar into a program. It starts from the calls, and declares each variable when one is first needed,
// so that nearly every statement bears on a call.
const GRAMMAR = require('./grammar');

/** Each sort of variable: the stem of its names, and the rules for its values, its declaration and its changes. */
const SORTS = {
  value: { stem: 'v', initial: 'number', other: 'value' },
  list: { stem: 'xs', initial: 'list', other: 'notArray', change: 'listChange' },
  text: { stem: 's', initial: 'text', other: 'notText' },
  fn: { stem: 'f', initial: 'fn', other: 'notFn', declaration: 'fnDeclaration', change: 'fnChange' },
  maker: { stem: 'make', initial: 'maker', other: 'notMaker' },
  object: { stem: 'o', initial: 'object', other: 'object', change: 'objectChange' },
  holder: { stem: 'box', initial: 'holderValue', other: 'holderValue' },
  slice: { stem: 'slice', initial: 'slice', other: 'notMethod' },
  push: { stem: 'push', initial: 'push', other: 'notMethod' },
  copier: { stem: 'toList', initial: 'copier', other: 'notCopier' },
  reader: { stem: 'read', initial: 'reader', other: 'notCopier' },
};
const PARAMETER_SORTS = ['value', 'value', 'value', 'list', 'list', 'fn', 'object'];

const NEEDS_FUNCTION = /@(args|copy|argumentsStatement|argumentsChange|return)\b/;
const NEEDS_SLOPPY_MODE = /@sloppy|^with /;
const PLACEHOLDER = /@([a-zA-Z]+)(\d?)/g;
const MAX_DEPTH = 14;
/** After this many expansions, every rule takes its first alternative. */
const MAX_SIZE = 70;

const RULES = new Map(
  Object.entries(GRAMMAR).map(([name, alternatives]) => [
    name,
    alternatives.map((each) => {
      const [weight, text] = Array.isArray(each) ? each : [1, each];
      const needsFunction = NEEDS_FUNCTION.test(text);
      return { weight, text, needsFunction, needsSloppyMode: NEEDS_SLOPPY_MODE.test(text) };
    }),
  ]),
);

/** `random()` gives a number from 0 up to 1. */
function generateProgram(random) {
  const chance = (probability) => random() < probability;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const changeRate = pick([0.05, 0.2, 0.4]);
  const weights = new Map();
  const helpers = new Set();
  /** Every variable so far, the one last used first. */
  let variables = [];
  let count = 0;
  let size = 0;

  /** Each program favours a few alternatives, so that rare ones meet each other. */
  function weightOf(alternative, { block }) {
    if ((alternative.needsFunction && !block.parameters) || (alternative.needsSloppyMode && block.isStrict)) return 0;
    if (!weights.has(alternative)) weights.set(alternative, alternative.weight * pick([0.2, 1, 1, 3]));
    return weights.get(alternative);
  }

  function choose(alternatives, place) {
    if (place.depth > MAX_DEPTH || size++ > MAX_SIZE) return alternatives[0];
    let left = random() * alternatives.reduce((sum, each) => sum + weightOf(each, place), 0);
    return alternatives.find((each) => (left -= weightOf(each, place)) < 0) ?? alternatives[0];
  }

  /** `place` has the block being filled, the depth, and what earlier parts of the alternative have chosen. */
  function expand(name, place) {
    if (name === 'list' && place.guarded && chance(0.7)) return place.guarded.text;
    if (name === 'reassignment' && place.it.isConstant) return '';
    if (Object.hasOwn(builders, name)) return builders[name](place);
    if (name.endsWith('Name') && !RULES.has(name)) return variableOf(name.slice(0, -4), place).name;
    const inner = { ...place, depth: place.depth + 1 };
    const repeated = {};
    const text = choose(RULES.get(name), place).text.replace(PLACEHOLDER, (whole, rule, digit) =>
      digit ? (repeated[whole] ??= expand(rule, inner)) : expand(rule, inner),
    );
    if (name === 'test' || name === 'normalised') place.guarded = inner.guarded;
    if (name === 'directive' && text.startsWith("'use strict'")) place.block.isStrict = true;
    return text;
  }

  const blocksAround = (block) => (block ? [block, ...blocksAround(block.parent)] : []);
  const visibleFrom = ({ block }) => variables.filter((each) => blocksAround(block).includes(each.block));
  const recent = (candidates) => candidates.find(() => chance(0.6)) ?? candidates[0];

  function use(variable) {
    variables = [variable, ...variables.filter((each) => each !== variable)];
    return variable;
  }

  /** A new variable, which sometimes shadows one of an outer block. */
  function newVariable(sort, block) {
    const outer = visibleFrom({ block }).filter((each) => each.sort === sort);
    const shadowed = outer.find((each) => !outer.some(({ name, block: own }) => name === each.name && own === block));
    return { sort, block, name: shadowed && chance(0.3) ? shadowed.name : `${SORTS[sort].stem}${++count}` };
  }

  function variableOf(sort, place) {
    const known = recent(visibleFrom(place).filter((each) => each.sort === sort));
    if (known && chance(0.8)) return use(known);
    const block = chance(0.6) ? place.block : pick(blocksAround(place.block));
    const it = newVariable(sort, block);
    const home = { block, depth: place.depth + 1, it };
    const declaration = expand(SORTS[sort].declaration ?? 'declaration', home);
    block.lines.push(declaration);
    use(it);
    if (chance(changeRate)) {
      const change = changeOf(it, home);
      (chance(0.8) ? block.lines : block.lastLines).push(change);
    }
    return use(it);
  }

  const changeOf = (it, place) => expand(SORTS[it.sort].change ?? 'reassignment', { ...place, it, guarded: undefined });

  function newBlock(parent, own = {}) {
    return { parameters: parent?.parameters, isStrict: parent?.isStrict, ...own, parent, lines: [], lastLines: [] };
  }

  function fill(block, place, rule = 'statement') {
    do {
      const line = expand(rule, { ...place, block, it: undefined, depth: place.depth + 1 });
      block.lines.push(line);
    } while (size < MAX_SIZE && chance(0.35));
    return [...block.lines, ...block.lastLines].join('\n');
  }

  function parameterText({ name, sort }, index, all, place) {
    if (index === all.length - 1 && sort === 'list' && chance(0.3)) return `...${name}`;
    if (chance(0.1)) return `${name} = ${expand(SORTS[sort].initial, place)}`;
    return name;
  }

  const builders = {
    number: () => String(++count),
    small: () => pick(['0', '1', '2']),
    new: () => `t${++count}`,
    sloppy: () => '',
    keyword({ it }) {
      const keyword = pick(['var', 'var', 'var', 'let', 'const']);
      if (it && keyword === 'const') it.isConstant = true;
      return keyword;
    },
    it: ({ it }) => it.name,
    initial: (place) => expand(SORTS[place.it.sort].initial, place),
    targetChange: (place) => expand(`${place.it.sort}TargetChange`, place),
    other: (place) => expand(SORTS[place.it.sort].other, place),
    from: ({ block }) => (chance(0.85) ? String(block.parameters?.length ?? 0) : builders.small()),
    newList: ({ block }) => use(newVariable('list', block)).name,
    spreadArray(place) {
      helpers.add(expand('spreadArrayHelper', place));
      return '__spreadArray';
    },
    statements: (place) => fill(newBlock(place.block), place),
    functionBody: (place) => fill(newBlock(place.block, { parameters: [] }), place),
    changeInFunction: (place) => fill(newBlock(place.block, { parameters: [] }), place, 'change'),

    temporary({ block }) {
      if (!block.lines.includes('var _a;')) block.lines.push('var _a;');
      return '_a';
    },
    change(place) {
      if (chance(0.04)) return expand('builtinChange', place);
      const it = place.guarded && chance(0.7) ? place.guarded.variable : recent(visibleFrom(place));
      return changeOf(it ?? variableOf('list', place), place);
    },
    /** The `xs` or `o.list` that a guard tests. Lists in the rest of the statement are mostly this one. */
    guarded(place) {
      const variable = variableOf(pick(['list', 'list', 'object']), place);
      place.guarded = { variable, text: variable.sort === 'list' ? variable.name : `${variable.name}.list` };
      return place.guarded.text;
    },
    shadow: (place) => (place.guarded?.variable ?? variableOf('list', place)).name,
    shadowValue: (place) => expand(place.guarded.variable.sort === 'list' ? 'anyList' : 'object', place),

    /** `(a, b) { ... }` */
    signature(place) {
      const block = newBlock(place.block);
      const sorts = Array.from({ length: pick([0, 0, 0, 1, 1, 2]) }, () => pick(PARAMETER_SORTS));
      const parameters = sorts.map((sort) => ({ ...newVariable(sort, block), block }));
      const texts = parameters.map((each, index) => parameterText(each, index, parameters, place));
      block.parameters = place.callee = parameters;
      parameters.forEach(use);
      const isSimple = texts.every((text) => /^\w+$/.test(text));
      const directive = isSimple && chance(0.2) ? expand('directive', { ...place, block }) : '';
      return `(${texts.join(', ')}) { ${directive}${fill(block, place)} }`;
    },
    inputs(place) {
      const named = place.callee.map(({ sort }) => expand(SORTS[sort][chance(0.85) ? 'initial' : 'other'], place));
      const extra = Array.from({ length: pick([0, 1, 2, 3]) }, builders.number);
      return (chance(0.15) ? named.slice(0, -1) : [...named, ...extra]).join(', ');
    },
  };

  const top = newBlock(undefined);
  const place = { block: top, depth: 0 };
  const directive = expand('directive', place);
  const body = chance(0.3) ? `(function () { ${builders.functionBody(place)} })();` : undefined;
  const text = body ? [...top.lines, body, ...top.lastLines].join('\n') : fill(top, place);
  return `${directive}${[...helpers, text].join('\n')}\n`;
}

module.exports = { generateProgram };
