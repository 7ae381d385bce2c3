/** `my-lib#watch(scope, ...keys, callback)`: a function whose `...keys` became one array. */
export interface Signature {
  module: string;
  /** The way from the module to the function. It is empty for the default export. */
  path: string[];
  /** The names of the fixed parameters on each side of the run. */
  before: string[];
  after: string[];
  /** The `project` of a last `project?`, which is there if the last argument is a function. */
  optional: string | undefined;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const EXPORT_PATH = new RegExp(String.raw`^${NAME}(?:\.${NAME})*$`, 'u');
const PARAMETER = new RegExp(String.raw`^(?:\.\.\.\s*${NAME}|${NAME}\??)$`, 'u');

/** The signature, or a clause that says what is wrong with it. */
export function parseSignature(text: string): Signature | string {
  // A module's name may hold a `#` too, as a subpath import does.
  const [, module, exported, list] = /^\s*([^\s()]+)#([^#()]*?)\s*\(([^]*)\)\s*$/.exec(text) ?? [];
  if (module === undefined || exported === undefined || list === undefined) {
    return 'it needs a module, a #, an export and a list of parameters';
  }
  if (!EXPORT_PATH.test(exported)) return 'after the # comes the name of an export, or default';

  const parameters = list.trim() === '' ? [] : list.split(',').map((each) => each.trim());
  const wrong = parameters.find((each) => !PARAMETER.test(each));
  if (wrong !== undefined) return `each parameter is a plain name, which '${wrong}' is not`;
  const optional = parameters.at(-1)?.endsWith('?') ? parameters.pop()?.slice(0, -1) : undefined;
  if (parameters.some((each) => each.endsWith('?'))) return 'only the last parameter may be optional';
  const isRun = (parameter: string): boolean => parameter.startsWith('...');
  if (parameters.filter(isRun).length !== 1) return 'exactly one parameter must start with ...';

  const run = parameters.findIndex(isRun);
  const path = exported.split('.').filter((name) => name !== 'default');
  return { module, path, before: parameters.slice(0, run), after: parameters.slice(run + 1), optional };
}
