function _callSpread(fn, self, list) {
  return fn.apply(self, list);
}

draw(1, 2);
_callSpread(draw, canvas, points);
