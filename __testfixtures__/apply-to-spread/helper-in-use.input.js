function _callSpread(fn, self, list) {
  return fn.apply(self, list);
}

_callSpread(draw, void 0, [1, 2]);
_callSpread(draw, canvas, points);
