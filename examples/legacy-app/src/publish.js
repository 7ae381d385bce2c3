const async = require('async');
const { resize, tag, upload } = require('./steps');

exports.publish = function (bucket, photo, done) {
  async.applyEach([resize, tag, upload], bucket, photo, done);
};
