import type { CompanionFile } from '../../../lib/codemod';
import { isTypeScriptPath } from '../../../lib/parse/dialect';
import type { Source } from '../../../lib/source';

const HEADER = `// applyEach(fns, args, callback) and applyEachSeries call each function with the arguments and a
// callback of its own, then call back with the first error and the results, as async 2 does for
// applyEach(fns, ...args, callback). They import nothing, so they work beside any version of async.
`;

const TYPES = `
type Done = (error: unknown, result?: unknown) => void;
type Args = readonly unknown[];
type Tasks = Iterable<Function> | { readonly [name: string]: Function } | null | undefined;
type Callback = ((error: any, results: any[]) => void) | Function | null;
`;

/** What stands between « and » is for TypeScript alone. */
const BODY = `
function listOf(fns«: any»)«: Function[]» {
  if (!fns) return [];
  const isList = typeof fns.length === 'number' || Symbol.iterator in fns;
  return isList ? Array.from(fns) : Object.keys(fns).map((name) => fns[name]);
}

function start(task«: any», self«: unknown», args«: Args», done«: Done»)«: void» {
  if (task[Symbol.toStringTag] !== 'AsyncFunction') {
    task.call(self, ...args, done);
    return;
  }
  task.call(self, ...args).then(
    (result«: unknown») => done(null, result),
    (error«: any») => done(error && error.message ? error : new Error(error)),
  );
}

function run(self«: unknown», fns«: Tasks», args«: Args», inSeries«: boolean», callback«?: Callback»)«: void» {
  const tasks = listOf(fns);
  const results«: unknown[]» = [];
  let pending = tasks.length;
  let isOver = false;

  const finish = (error«: unknown»)«: void» => {
    isOver = true;
    if (callback) callback(error, results);
  };
  const launch = (index«: number»)«: void» => {
    let hasEnded = false;
    start(tasks[index], self, args, (error, result) => {
      if (hasEnded) throw new Error('Callback was already called.');
      hasEnded = true;
      results[index] = result;
      if (isOver) return;
      if (error || --pending === 0) finish(error || null);
      else if (inSeries) launch(index + 1);
    });
  };

  if (pending === 0) finish(null);
  else if (inSeries) launch(0);
  // Like async 2, it starts every task of an array, even after one has failed.
  else for (let index = 0; index < tasks.length && (!isOver || Array.isArray(fns)); index++) launch(index);
}

/** Runs the functions at the same time. */
export function applyEach(«this: unknown, »fns«: Tasks», args«: Args», callback«?: Callback»)«: void» {
  run(this, fns, args, false, callback);
}

/** Runs the functions one after another, and stops at the first error. */
export function applyEachSeries(«this: unknown, »fns«: Tasks», args«: Args», callback«?: Callback»)«: void» {
  run(this, fns, args, true, callback);
}
`;

const UNTYPED = BODY.replace(/«.*?»/g, '');
const TYPESCRIPT = HEADER + TYPES + BODY.replace(/[«»]/g, '');
const ES_MODULE = HEADER + UNTYPED;
const COMMONJS = `${HEADER}'use strict';
${UNTYPED.replace(/^export /gm, '')}
module.exports = { applyEach, applyEachSeries };
`;

/** The adapter for its extension. `importer` is a file that needs it. */
export function adapterFile(path: string, importer: Source): CompanionFile {
  if (isTypeScriptPath(path)) return { path, text: TYPESCRIPT };
  if (/\.[cm]js$/i.test(path)) return { path, text: /\.mjs$/i.test(path) ? ES_MODULE : COMMONJS };
  // Where package.json is silent, `.js` is what the importer shows it to be. Node reads it as CommonJS.
  const isModule = importer.isModule && !/\.(?:mjs|cjs|[cm]?tsx?)$/i.test(importer.path);
  return { path, text: isModule ? ES_MODULE : COMMONJS, textByPackageType: { module: ES_MODULE, commonjs: COMMONJS } };
}
