// Builds TypeScript programs that take a value through some carriers to a site.
const fc = require('fast-check');
const CARRIERS = require('./carriers');
const VALUES = require('./values');

const NEEDS_NO_PARENTHESES = /^[\w.#()[\]"]+$/;

function textOf({ value, carriers }) {
  const steps = [value, ...carriers].map(({ code }) => code);
  const from = (index, input) => {
    if (index === steps.length) return value.site.replace('@in', () => input);
    const parts = { in: input, T: `(${value.type})` };
    return steps[index]
      .replace(/@(in|T|[abAB])\b/g, (_, name) => parts[name] ?? name + index)
      .replace(/«(.*)»/s, (_, output) => from(index + 1, NEEDS_NO_PARENTHESES.test(output) ? output : `(${output})`));
  };
  return `${from(0, '')}\nexport {};\n`;
}

const carriersFor = (value) => CARRIERS.filter(({ kinds }) => kinds.includes(value.kind));

/** Every value alone, and through every one carrier. */
function shortPrograms() {
  return VALUES.flatMap((value) =>
    [[], ...carriersFor(value).map((carrier) => [carrier])].map((carriers) => textOf({ value, carriers })),
  );
}

/**
 * Values through `length` carriers, drawn by the seed. A `refuted` value is not among them: that far from the site,
 * a false statement of its type is believed, as docs/proven.md says.
 */
function drawnPrograms({ seed, count, length }) {
  const route = fc.constantFrom(...VALUES.filter(({ kind }) => kind !== 'refuted')).chain((value) =>
    fc.record({
      value: fc.constant(value),
      carriers: fc.array(fc.constantFrom(...carriersFor(value)), { minLength: length, maxLength: length }),
    }),
  );
  return fc.sample(route, { seed, numRuns: count, unbiased: true }).map(textOf);
}

module.exports = { drawnPrograms, shortPrograms };
