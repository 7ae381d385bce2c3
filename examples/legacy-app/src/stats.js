exports.widest = function (photos) {
  const widths = photos.map((photo) => photo.width);
  return Math.max.apply(null, widths);
};

exports.announce = function (emitter, details) {
  emitter.emit.apply(emitter, details);
};

exports.logSize = function (logger, name) {
  const size = name.match(/(\d+)x(\d+)/);
  logger.info.apply(logger, size);
};
