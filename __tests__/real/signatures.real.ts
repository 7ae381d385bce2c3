import fs from 'node:fs';
import path from 'node:path';
import { transformText } from '../../lib/pipeline/pipeline';
import { settingsOf } from '../../runner/request';
import { codemod as naming } from '../../transforms/name-callback-params';
import { codemod as resting } from '../../transforms/rest-in-middle';
import { outlineOf, ts } from '../support/typescript';
import { install } from './support';

const root = install('rxjs@7.8.1', 'mobx@6.13.0', '@tanstack/query-core@5.59.0', '@types/node@20.16.0');
const files = fs
  .readdirSync(root, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && /\.tsx?$/.test(entry.name))
  .map((entry) => path.join(entry.parentPath, entry.name))
  .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }));

const run = (codemod, file, text) => transformText([codemod], file, text, settingsOf({}));

/** The signatures with no body, in text order. */
function signaturesOf({ file, text }) {
  const found = [];
  const visit = (node) => {
    const isSignature = ts.isFunctionLike(node) && !node.body;
    if (isSignature && !ts.isIndexSignatureDeclaration(node) && !ts.isAccessor(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  return found;
}

describe.each([
  [naming.id, naming, 'string, '],
  [resting.id, resting, '...xs, y, '],
])('the quick scan of %s', (_, codemod, parameters) => {
  const skipped = files.filter(({ text }) => !codemod.mayMatch(text));

  test('skips nine files in ten, and none of them has a finding', () => {
    expect(skipped.length).toBeGreaterThan(0.9 * files.length);
    const unscanned = { ...codemod, mayMatch: () => true };
    expect(skipped.filter(({ file, text }) => run(unscanned, file, text).sites.length > 0)).toEqual([]);
  });

  test('sees a site that is put into any one signature', () => {
    const small = skipped.filter(({ text }) => text.length < 20_000);
    const missed = small.flatMap(({ file, text }) =>
      signaturesOf({ file, text })
        .map((signature) => signature.parameters.pos)
        .filter((at) => !codemod.mayMatch(text.slice(0, at) + parameters + text.slice(at)))
        .map((at) => `${file} at ${at}`),
    );
    expect(missed).toEqual([]);
  });
});

test('real signatures that lose the names of their parameters get their types back', () => {
  // A single word or a pattern would still parse, and may be left as a name.
  const isCompact = ({ name, type, questionToken, dotDotDotToken, modifiers }) =>
    type &&
    !questionToken &&
    !dotDotDotToken &&
    !modifiers &&
    name.getText() !== 'this' &&
    !/^[\w$]+$|^[[{]/.test(type.getText());
  let count = 0;
  const changed = files.filter(({ file, text }) => {
    const parameters = signaturesOf({ file, text }).flatMap((each) =>
      each.type ? each.parameters.filter(isCompact) : [],
    );
    const stripped = parameters
      .sort((a, b) => b.pos - a.pos)
      .reduce((rest, each) => rest.slice(0, each.getStart()) + rest.slice(each.type.getStart()), text);
    count += parameters.length;
    return (
      parameters.length > 0 && `${outlineOf(run(naming, file, stripped).text, file)}` !== `${outlineOf(text, file)}`
    );
  });
  expect(count).toBeGreaterThan(5000);
  expect(changed.map(({ file }) => file)).toEqual([]);
});
