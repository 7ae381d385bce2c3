function emit(type) {
	var args = [].slice.call(arguments, 1)
	;[type].concat(args).forEach(show)
}
function each() {
	show(1)
	var list = [...arguments]
	;(list).forEach(show)
}
