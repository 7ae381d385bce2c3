function run(...steps) {
	const done = steps.pop();
	[steps, done].forEach(show)
}
const pick = (...keys) => {
	const from = keys.pop()
	return keys.map((key) => from[key])
}
show(pick)
