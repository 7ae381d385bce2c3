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
    'subclass.ts': `
      export class Log extends Array<number> {
        push(...xs: number[]) { return Array.prototype.push.apply(this, xs); }
      }`,
  });
  const reasons = (...flags) => {
    const { files } = JSON.parse(
      command(folder, 'apply-to-spread', 'main.ts', 'subclass.ts', '--dry', '--json', ...flags).stdout,
    );
    return files.flatMap(({ findings }) => findings).map(({ outcome, reason }) => reason ?? outcome);
  };
  expect(reasons()).toEqual([
    ...Array(4).fill('list-is-array'),
    'other-receiver',
    'would-not-compile',
    'other-receiver',
  ]);
  expect(reasons('--typecheck')).toEqual([
    'proven',
    'nullish-list',
    'not-an-array',
    'own-apply',
    'proven',
    'type-error',
    'other-receiver',
  ]);
});
