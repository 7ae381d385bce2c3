import { transformIds } from '../../runner/registry';
import { command, contentsOf, folderOf, jscodeshift } from '../support/command';
import { jscodeshiftRunOf } from '../support/jscodeshift-fixtures';

describe.each(transformIds)('%s', (id) => {
  const { fixtures, flags } = jscodeshiftRunOf(id);
  const files = Object.fromEntries(fixtures.map((fixture) => [fixture.path, fixture.input]));

  // jscodeshift exits 0 when a transform fails to load, so only the files tell.
  test.each([`transforms/${id}.ts`, `dist/transforms/${id}.js`])(
    'jscodeshift -t %s, with Babel on, gives the same files as our command',
    (transformFile) => {
      const [ours, theirs] = [folderOf(files), folderOf(files)];
      expect(command(ours, id, '.', ...flags).status).toBe(0);
      expect(contentsOf(ours)).not.toEqual(contentsOf(theirs));
      jscodeshift(theirs, transformFile, '.', ...flags);
      expect(contentsOf(theirs)).toEqual(contentsOf(ours));
    },
  );
});
