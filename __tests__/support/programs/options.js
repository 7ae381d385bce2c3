const path = require('node:path');
const { parseArgs } = require('node:util');

/** Reads the flags of a long search: a whole number for each of `defaults`, and `--build`, which it loads. */
function searchOptions(defaults) {
  const flags = { ...defaults, build: path.join(__dirname, '../../../dist') };
  const { values } = parseArgs({
    options: Object.fromEntries(
      Object.entries(flags).map(([name, value]) => [name, { type: 'string', default: String(value) }]),
    ),
  });
  const wholeNumber = (name) => {
    if (/^[1-9]\d*$/.test(values[name])) return Number(values[name]);
    console.error(`--${name} takes a whole number above 0, not '${values[name]}'`);
    process.exit(2);
  };
  const numbers = Object.fromEntries(Object.keys(defaults).map((name) => [name, wholeNumber(name)]));
  return { ...numbers, build: require(path.resolve(values.build, 'index.js')) };
}

module.exports = { searchOptions };
