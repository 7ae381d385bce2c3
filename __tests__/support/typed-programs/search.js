// Looks for a TypeScript program that behaves differently after a `proven` rewrite, with and without --typecheck.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { runProgram } = require('../programs/run');

const ts = (globalThis.requireOnce ?? require)('typescript');

// With `strictBindCallApply`, the compiler would refuse most of the lists that are worth trying.
const OPTIONS = { strict: true, strictBindCallApply: false, target: 'es2022', lib: ['es2022'], types: [] };

/** The globals of programs/run.js, and two more functions of another file. */
const DECLARATIONS = `declare const yes: boolean, no: boolean;
  declare function out(value: unknown): void;
  declare function fail(): never;
  declare function outside(index: number): unknown;
  declare function show(...args: unknown[]): number;
  declare function pass<V>(value: V): V;
  declare function replace<V>(holder: { item: V }, value: V): void;`;
const PRELUDE = `'use strict';
  var exports = {}, pass = (value) => value, replace = (holder, value) => { holder.item = value; };`;

function eventsOf(text) {
  const { outputText } = ts.transpileModule(text, { compilerOptions: { target: 'es2022', module: 'commonjs' } });
  return runProgram(PRELUDE + outputText).events.join(' | ');
}

/** Carriers do not all fit each other, and the types of a program that does not compile promise nothing. */
function compiling(folder, texts) {
  const files = texts.map((text, index) => ({ text, file: path.join(folder, `${index}.ts`) }));
  for (const { file, text } of files) fs.writeFileSync(file, text);
  const { options } = ts.convertCompilerOptionsFromJson(OPTIONS, folder);
  const program = ts.createProgram([path.join(folder, 'outside.d.ts'), ...files.map(({ file }) => file)], options);
  return files.filter(({ file }) => {
    const parsed = program.getSourceFile(file);
    const isValid =
      program.getSyntacticDiagnostics(parsed).length + program.getSemanticDiagnostics(parsed).length === 0;
    if (!isValid) fs.rmSync(file);
    return isValid;
  });
}

/** `build` has the package's `transformSource` and `migrate`. */
async function searchTyped(build, texts) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'variadic-typed-')));
  try {
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: OPTIONS }));
    fs.writeFileSync(path.join(folder, 'outside.d.ts'), DECLARATIONS);
    const programs = compiling(folder, texts);
    await build.migrate('apply-to-spread', folder, { typecheck: folder, force: true, provenOnly: true });
    const totals = { programs: programs.length, rewritten: { alone: 0, typecheck: 0 }, differences: [] };
    for (const { text, file } of programs) {
      const outputs = {
        alone: build.transformSource('apply-to-spread', text, { path: 'a.ts', provenOnly: true }).source,
        typecheck: fs.readFileSync(file, 'utf8'),
      };
      const changed = Object.entries(outputs).filter(([, output]) => output !== text);
      for (const [mode] of changed) totals.rewritten[mode]++;
      // The two modes mostly give the same text, which needs only one run.
      for (const [mode, output] of outputs.alone === outputs.typecheck ? changed.slice(0, 1) : changed) {
        const [before, after] = [text, output].map(eventsOf);
        if (before !== after) totals.differences.push(`=== ${mode}\n${text}--- shows ${before}, and then ${after}\n`);
      }
    }
    return totals;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

module.exports = { searchTyped };
