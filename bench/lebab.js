// lebab's own command stops at the first file that it cannot parse. This gives it every file of the folder.
const fs = require('node:fs');

const lebab = require(process.argv[2]);

for (const name of fs.readdirSync('.', { recursive: true }).filter((each) => each.endsWith('.js'))) {
  try {
    fs.writeFileSync(name, lebab.transform(fs.readFileSync(name, 'utf8'), ['arg-spread']).code);
  } catch (error) {
    console.error(`${name}: ${error.message}`);
  }
}
