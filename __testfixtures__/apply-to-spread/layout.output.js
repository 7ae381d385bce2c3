const seen = []
const other = []
;(flag ? seen : other).push(1)

draw(
  left, // in pixels
  top,
)

draw( ...seen )

draw(/* the shape */
    // no receiver
    ...seen /* so far */
  )

function minified(){return context().draw(...seen)}

function early() {
  return seen.push(// keeps the order
    ...other)
}
