#!/usr/bin/env node
// The upgrade script of a library whose new major version renames a function and moves to async 3.
// Usage: node examples/upgrade.js <file|folder|glob>... [--dry] [--force]
const { parseArgs } = require('node:util');
const { migrate } = require('variadic-codemods');

const TRANSFORMS = [require.resolve('./rename-open'), 'async-v3'];

async function upgrade() {
  const options = { dry: { type: 'boolean' }, force: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const { files, summary, notices = [] } = await migrate(TRANSFORMS, positionals, values);

  for (const { path, diff, message, findings } of files) {
    if (values.dry && diff) process.stdout.write(diff);
    if (message) console.error(message);
    for (const finding of findings.filter(({ outcome }) => outcome === 'left')) {
      console.error(`${path}:${finding.line}:${finding.column} ${finding.message}`);
    }
  }
  for (const notice of notices) console.error(notice);
  console.error(
    `Files ${values.dry ? 'to change' : 'changed'}: ${summary.changed}. Sites to do by hand: ${summary.left}.`,
  );
  return summary.failed === 0 ? 0 : 1;
}

upgrade().then(
  (code) => (process.exitCode = code),
  (error) => {
    console.error(error.message);
    process.exitCode = 1;
  },
);
