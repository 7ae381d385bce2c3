import fs from 'node:fs';
import { fixtures } from './support/fixtures';
import { transform } from './support/transform';

test.each(fixtures)('$id $name', ({ id, path, input, options, outputFile, findingsFile }) => {
  const { text, findings } = transform(id, input, { path, ...options });
  const listing = findings
    .map((f) => `${[`${f.line}:${f.column}`, f.outcome, f.reason].filter(Boolean).join(' ')}\n`)
    .join('');
  if (process.env.UPDATE_FIXTURES) {
    fs.writeFileSync(outputFile, text);
    fs.writeFileSync(findingsFile, listing);
  }
  expect(text).toBe(fs.readFileSync(outputFile, 'utf8'));
  expect(listing).toBe(fs.readFileSync(findingsFile, 'utf8'));
  expect(transform(id, text, { path, ...options }).text).toBe(text);
});
