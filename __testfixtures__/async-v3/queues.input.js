var async = require('async');

var q = async.queue(work, 2);
q.drain = function () {
  console.log('done');
};
q.saturated = function () {
  this.pause();
};
q.error = onError;
q.empty = null;

function Uploader() {
  this.cargo = async.cargo(upload);
  this.cargo.drain = () => this.emit('idle');
}

function onIdle(handler) {
  return (q.drain = () => handler());
}

var sink = { drain: null };
sink.drain = function () {};
