const seen = []
const other = []
Array.prototype.push.apply(flag ? seen : other, [1])

draw.apply(null, [
  left, // in pixels
  top,
])

draw.apply( null, seen )

draw /* the shape */
  .apply(
    // no receiver
    null,
    seen /* so far */
  )

function minified(){var _a;return(_a=context()).draw.apply(_a,seen)}

function early() {
  return Array.prototype.push.apply( // keeps the order
    seen, other)
}
