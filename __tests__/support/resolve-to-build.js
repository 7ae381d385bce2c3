const path = require('node:path');

const PROJECT = path.join(__dirname, '../..');
const SOURCE = /^(?:index|(?:cli|runner|transforms|lib)[\\/].*)\.ts$/;

/** A jest resolver that gives `dist/lib/source.js` for `lib/source.ts`. */
module.exports = (request, options) => {
  const file = options.defaultResolver(request, options);
  const inProject = path.relative(PROJECT, file);
  return SOURCE.test(inProject) ? path.join(PROJECT, 'dist', inProject.replace(/\.ts$/, '.js')) : file;
};
