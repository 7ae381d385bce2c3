function tag(name, ...children) {
    return { name: name, children: children };
}

function join(...parts) {
  return parts.join("/");
}

function pad(text, ...rest) {
  var width = rest.length > 0 && rest[0] !== undefined ? rest[0] : 8;
  var fills = rest.slice(1);
  return text.padEnd(width, fills.join(""));
}

function count(label, ...rest) {
  return [label, rest.length, rest[0]];
}
