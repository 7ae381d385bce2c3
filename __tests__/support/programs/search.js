// Looks for a program that behaves differently after a `proven` rewrite.
const fc = require('fast-check');
const { generateProgram } = require('./generate');
const { runProgram } = require('./run');
const { simplerPrograms } = require('./shrink');

const CHAINS = ['arguments-to-rest', 'apply-to-spread', 'arguments-to-rest,apply-to-spread'];

class Programs extends fc.Arbitrary {
  generate(random) {
    return new fc.Value(
      generateProgram(() => random.nextInt(0, 0xffffff) / 0x1000000),
      undefined,
    );
  }
  canShrinkWithoutContext() {
    return true;
  }
  /** `saved` is how much shorter the last step made it. Larger steps were tried just before, so they go last. */
  shrink(text, saved = Infinity) {
    const values = simplerPrograms(text).map((each) => new fc.Value(each, text.length - each.length));
    const smallSteps = values.filter(({ context }) => context <= saved);
    return new fc.Stream([...smallSteps, ...values.filter(({ context }) => context > saved)].values());
  }
}

/**
 * A program says nothing if it is no valid JavaScript or runs out of stack. Nor does one that calls `apply` on what
 * is no function: it throws either way, but a direct call evaluates its arguments first. One that uses an undeclared
 * variable has lost a declaration in shrinking.
 */
function isInconclusive({ error, newGlobals }) {
  if (error?.name === 'SyntaxError' || newGlobals.some((name) => name !== 'leaked')) return true;
  return /^Maximum|timed out|\bapply\b|is not defined/.test(error?.message ?? '');
}

/** The new text from each chain. A chain that fails gives a program that says so. */
function outputsOf(text, rewrite, chains) {
  const outputs = new Map();
  for (const chain of chains) {
    // If neither transform changes the program, nor do both together.
    if (outputs.size === 2 && [...outputs.values()].every((output) => output === text)) break;
    try {
      outputs.set(chain, rewrite(chain, text));
    } catch (error) {
      outputs.set(chain, `out(${JSON.stringify(`The transform failed: ${error.message}`)});`);
    }
  }
  return outputs;
}

/** `rewrite(chain, text)` gives the new text. The result names the chains that changed it, and the first `difference`. */
function compare(text, rewrite, chains) {
  const changed = [...outputsOf(text, rewrite, chains)].filter(([, output]) => output !== text);
  if (changed.length === 0) return { changedBy: [] };
  const before = runProgram(text);
  if (isInconclusive(before)) return { isInconclusive: true, changedBy: [] };
  const result = { changedBy: changed.map(([chain]) => chain), threw: before.error !== undefined };
  const seen = new Set();
  for (const [chain, output] of changed) {
    if (seen.has(output)) continue;
    seen.add(output);
    const after = runProgram(output);
    if (after.events.join('\n') !== before.events.join('\n'))
      return { ...result, difference: { chain, text, output, before: before.events, after: after.events } };
  }
  return result;
}

/**
 * Tries the program of each seed from `seed` on, until `programs` of them have been conclusive or `most` have differed.
 * Each difference is shrunk, and handed to `onDifference` at once.
 */
function search({ rewrite, seed, programs, most, onDifference = () => {}, onProgress = () => {} }) {
  const changedBy = Object.fromEntries(CHAINS.map((chain) => [chain, 0]));
  const totals = { programs: 0, inconclusive: 0, threw: 0, changedBy, differences: [] };
  for (let next = seed; totals.programs < programs && totals.differences.length < most; next++) {
    let first, smallest;
    const property = fc.property(new Programs(), (text) => {
      const result = compare(text, rewrite, smallest ? [smallest.chain] : CHAINS);
      first ??= result;
      smallest = result.difference ?? smallest;
      return !result.difference;
    });
    const { errorInstance } = fc.check(property, { seed: next, numRuns: 1 });
    if (!first) throw errorInstance;
    totals[first.isInconclusive ? 'inconclusive' : 'programs']++;
    if (first.threw) totals.threw++;
    for (const chain of first.changedBy) changedBy[chain]++;
    if (smallest) {
      totals.differences.push({ seed: next, ...smallest });
      onDifference(totals.differences.at(-1));
    }
    if (!first.isInconclusive && totals.programs % 1000 === 0) onProgress(totals);
  }
  return totals;
}

function describeDifference({ seed, chain, text, output, before, after }) {
  const compact = (code) => code.replace(/\n\s*/g, '\n').trim();
  const shown = (events) => events.slice(0, 8).join(' | ').slice(0, 200);
  return [
    `=== seed ${seed}, ${chain}`,
    compact(text),
    `--- shows ${shown(before)}, but becomes`,
    compact(output),
    `--- which shows ${shown(after)}\n`,
  ].join('\n');
}

module.exports = { CHAINS, search, describeDifference };
