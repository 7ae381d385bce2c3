// node flip-flag.js --name=1 --name=2
// Sets a flag of V8 to two values in turn, while the optimising compiler works on its own thread. The command sets its
// flags once, so it would meet the compiler at a bad moment about once in a thousand starts. This script does so at once.
const { setFlagsFromString } = require('node:v8');

const settings = process.argv.slice(2);
const ROUNDS = 40;

/** A function that V8 has not compiled yet. Its callees are of several sizes, so that some lie between any two limits. */
function freshFunction(round) {
  const sizes = [2, 4, 8, 8, 16, 32];
  const callees = sizes.map(
    (size, i) => `function f${i}(x) { ${`x = (x * 3 + ${round}) % 1009;`.repeat(size)} return x; }`,
  );
  return new Function(`${callees.join('\n')} return (x) => ${sizes.map((_, i) => `f${i}(x)`).join(' + ')};`)();
}

for (let round = 0; round < ROUNDS; round++) {
  const hot = freshFunction(round);
  for (let flip = 0; flip < 400; flip++) {
    setFlagsFromString(settings[flip % 2]);
    // The arrays give the garbage collector work too.
    new Array(50).fill(flip).map(hot);
  }
}
