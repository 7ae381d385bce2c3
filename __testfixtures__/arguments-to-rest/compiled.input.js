function tag(name) {
    var children = [];
    for (var _i = 1; _i < arguments.length; _i++) {
        children[_i - 1] = arguments[_i];
    }
    return { name: name, children: children };
}

function join() {
  for (var _len = arguments.length, parts = new Array(_len), _key = 0; _key < _len; _key++) {
    parts[_key] = arguments[_key];
  }
  return parts.join("/");
}

function pad(text) {
  var width = arguments.length > 1 && arguments[1] !== undefined ? arguments[1] : 8;
  for (var _len2 = arguments.length, fills = new Array(_len2 > 2 ? _len2 - 2 : 0), _key2 = 2; _key2 < _len2; _key2++) {
    fills[_key2 - 2] = arguments[_key2];
  }
  return text.padEnd(width, fills.join(""));
}

function count(label) {
  return [label, arguments.length <= 1 ? 0 : arguments.length - 1, arguments.length <= 1 ? undefined : arguments[1]];
}
