function emit(type, ...args) {
	;[type].concat(args).forEach(show)
}
function each(...list) {
	show(1)
	;(list).forEach(show)
}
