/** Where one of async's functions takes what. Each number is an index among its arguments. */
export interface Signature {
  /** The list of tasks, or the one function, that async runs. */
  work: number;
  isList?: boolean;
  /** How many arguments the work gets before its callback. `undefined` where that varies, as in `waterfall`. */
  inputs?: number;
  limit?: number;
  /** The final callback. */
  callback?: number;
}

const words = (text: string): string[] => text.split(' ');

/** `map`, `mapSeries` and `mapLimit` for `map`. */
const variantsOf = (name: string): string[] => [name, `${name}Series`, `${name}Limit`];

const PREDICATE_NAMES = words('filter select reject detect find some any every all');

/** The functions whose iteratee answers yes or no. In async 1, neither of their callbacks takes an error. */
export const PREDICATES = new Set(PREDICATE_NAMES.flatMap(variantsOf));

function collectionFunctions(names: string[], inputs: number): [string, Signature][] {
  return names
    .flatMap(variantsOf)
    .map((name) => [
      name,
      name.endsWith('Limit') ? { limit: 1, work: 2, inputs, callback: 3 } : { work: 1, inputs, callback: 2 },
    ]);
}

const alike = (names: string, signature: Signature): [string, Signature][] =>
  words(names).map((name) => [name, signature]);

const SIGNATURES = new Map([
  ...collectionFunctions([...words('each forEach map flatMap concat groupBy sortBy times'), ...PREDICATE_NAMES], 1),
  ...collectionFunctions(words('eachOf forEachOf mapValues'), 2),
  ...alike('reduce inject foldl reduceRight foldr', { work: 2, inputs: 2, callback: 3 }),
  ...alike('transform', { work: 2, inputs: 3, callback: 3 }),
  ...alike('parallel series race tryEach', { work: 0, isList: true, inputs: 0, callback: 1 }),
  ...alike('parallelLimit', { work: 0, isList: true, inputs: 0, limit: 1, callback: 2 }),
  ...alike('waterfall autoInject', { work: 0, isList: true, callback: 1 }),
  ...alike('auto', { work: 0, isList: true, inputs: 0, callback: 2 }),
  ...alike('applyEach applyEachSeries', { work: 0, isList: true }),
  ...alike('whilst until during', { work: 1, inputs: 0, callback: 2 }),
  ...alike('doWhilst doUntil doDuring', { work: 0, inputs: 0, callback: 2 }),
  ...alike('forever', { work: 0, inputs: 0, callback: 1 }),
  ...alike('retry', { work: 1, inputs: 0, callback: 2 }),
  ...alike('retryable', { work: 1 }),
]);

/** The functions that run the caller's functions and wait for their callbacks. */
export const FLOW_NAMES = [...SIGNATURES.keys()];

/** The signature with every optional argument given: `auto(tasks, concurrency, callback)`, `retry(times, task, callback)`. */
export const fullSignatureOf = (name: string): Signature | undefined => SIGNATURES.get(name);

/** Whether the function calls its iteratee with one item and a callback, as `each` does. */
export const iteratesItems = (name: string): boolean => SIGNATURES.get(name)?.inputs === 1;
