import { command, folderOf } from './support/command';

test("--typecheck settles by the project's types what one file must assume", () => {
  const folder = folderOf({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, strictBindCallApply: false, lib: ['es2020'], types: [] },
    }),
    'values.ts': `
      export declare const list: number[], maybe: number[] | undefined, like: ArrayLike<number>;
      export declare const rules: { apply(rule: null, data: number[]): void };
      export declare function sum(...values: number[]): number;`,
    'main.ts': `
      import { like, list, maybe, rules, sum } from './values';
      sum.apply(null, list);
      sum.apply(null, maybe);
      sum.apply(null, like);
      rules.apply(null, list);
      Array.prototype.push.apply(list, [1]);
      export function go(move: (x: number, y: number) => void, p: [1, 2] | [3, 4]) { move.apply(null, p); }`,
  });
  const reasons = (...flags) => {
    const { files } = JSON.parse(command(folder, 'apply-to-spread', 'main.ts', '--dry', '--json', ...flags).stdout);
    return files[0].findings.map(({ outcome, reason }) => reason ?? outcome);
  };
  expect(reasons()).toEqual([...Array(4).fill('list-is-array'), 'other-receiver', 'would-not-compile']);
  expect(reasons('--typecheck')).toEqual([
    'proven',
    'nullish-list',
    'not-an-array',
    'own-apply',
    'proven',
    'type-error',
  ]);
});
