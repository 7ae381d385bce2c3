const { TestEnvironment } = require('jest-environment-node');

/**
 * Jest loads each module anew for each test file, in a sandbox where globals are slow to read. For the TypeScript
 * compiler that costs seconds. `requireOnce` is Node's own `require`, so the files of one worker share a warm compiler.
 */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.requireOnce = require;
  }
};
