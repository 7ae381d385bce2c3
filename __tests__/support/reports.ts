import { contentsOf } from './command';

/** Text that would act if a reporter passed it on: HTML, a workflow command, a SARIF link and a terminal's escape. */
export const MARKUP = '</script><img src=x onerror=alert(1)><!--';
export const HOSTILE_NAME = `::error::a,b%0A\n::set-output name=x::"'><img src=x onerror=alert(1)>##[error]\u001B[31m.js`;

export const CHAIN = 'overloads-to-variadic,apply-each-array-args,arguments-to-rest,apply-to-spread';

/** Every kind of thing that a reporter shows, under CHAIN with `--adapter=lib/apply-each.js`. */
export const PROJECT_FILES = {
  'src/proven.js': 'Math.max.apply(null, [1, 2]);\nMath.min.apply(null, [3, 4]);\n',
  'src/assumed.js': 'export function send(emitter, details) {\n  emitter.emit.apply(emitter, details);\n}\n',
  'src/left.js': 'o.m.apply(null, xs);\n',
  'src/fine.js': 'f.apply(ctx, xs);\n',
  'src/chained.js': 'exports.max = function () {\n  return Math.max.apply(null, arguments);\n};\n',
  'src/copy.js': 'function all() {\n  var items = [].slice.call(arguments);\n  return items;\n}\n',
  'src/nested.js': 'Math.max.apply(null, [1, Math.min.apply(null, [2, 3])]);\n',
  'src/publish.js':
    "const async = require('async');\nasync.applyEach(fns, a, b, cb);\nasync.applyEach(fns, c, d, cb);\n",
  'src/windows é #1.js':
    "\uFEFFMath.max.apply(null, ['😀']);\r\n'😀'; Math.max.apply(null, [2]);\rMath.max.apply(null, [3]);",
  'src/markup.js': `Math.max.apply(null, ['${MARKUP}']);\nMath.max.apply(null, ['{0} [a](b) %0A']);\n`,
  'src/broken.js': 'f.apply(null, [;\n',
  'types/store.d.ts':
    'export function on(a: string, f: () => void): void;\nexport function on(a: string, b: string, f: () => void): void;\n' +
    'export function on(a: string, b: string, c: string, f: () => void): void;\n',
  [HOSTILE_NAME]: 'Math.max.apply(null, [1]);\no.m.apply(null, xs);\n',
};

/** Every file under a folder, as { relative path: text }. */
export function textsOf(folder) {
  const entries = Object.entries(contentsOf(folder));
  return Object.fromEntries(entries.map(([name, bytes]) => [name, Buffer.from(bytes, 'latin1').toString()]));
}

/** Applies SARIF fixes as the standard says, by `offsets` or by `lines`. All regions are in the unchanged text. */
export function applyFixes(files, fixes, by = 'offsets') {
  const byPath = new Map();
  for (const { artifactLocation, replacements } of fixes.flatMap((fix) => fix.artifactChanges)) {
    const path = decodeURIComponent(artifactLocation.uri);
    byPath.set(path, [...(byPath.get(path) ?? []), ...replacements]);
  }
  const result = { ...files };
  for (const [path, replacements] of byPath) {
    const [, bom, text] = /^(\uFEFF?)([^]*)$/.exec(files[path] ?? '');
    const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    const rangeOf = ({ charOffset, charLength, startLine, startColumn, endLine, endColumn }) =>
      by === 'offsets'
        ? [charOffset, charOffset + charLength]
        : [lineStarts[startLine - 1] + startColumn - 1, lineStarts[endLine - 1] + endColumn - 1];
    const edits = replacements.map((each) => [...rangeOf(each.deletedRegion), each.insertedContent.text]);
    let [output, reached] = [bom, 0];
    for (const [start, end, inserted] of edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      if (start < reached) throw new Error(`two fixes overlap in ${path}`);
      [output, reached] = [output + text.slice(reached, start) + inserted, end];
    }
    result[path] = output + text.slice(reached);
  }
  return result;
}
