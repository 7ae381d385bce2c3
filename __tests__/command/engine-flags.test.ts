import { commandAfter, folderOf, OLD, PROJECT, spawn } from '../support/command';

const PRINT_FLAGS = "require('node:v8').setFlagsFromString = (flags) => console.log(flags);";

/** The setting that V8 starts with: for `--interrupt-budget=400000`, it is `--interrupt-budget=67584`. */
function defaultOf(flag) {
  const [name] = flag.split('=');
  const { stdout } = spawn(process.execPath, ['--v8-options'], PROJECT);
  return new RegExp(`default: (${name}=\\d+)`).exec(stdout)[1];
}

test('the command sets flags of V8 on Node 20 alone, and only those that may change while V8 compiles', () => {
  const { stdout } = commandAfter(PRINT_FLAGS, folderOf({ 'a.js': OLD }), 'apply-to-spread', '.');
  const flags = stdout.split(/\s+/).filter(Boolean);
  expect(flags.length > 0).toBe(process.versions.node.startsWith('20.'));
  for (const flag of flags) {
    const script = require.resolve('../support/flip-flag.js');
    expect(spawn(process.execPath, [script, defaultOf(flag), flag], PROJECT)).toMatchObject({ status: 0, stderr: '' });
  }
});
