function run(...steps, done) {
	[steps, done].forEach(show)
}
const pick = (...keys, from) =>
	keys.map((key) => from[key])
show(pick)
