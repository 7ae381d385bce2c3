const step = (name) => (bucket, photo, done) => done(null, `${name} ${bucket}/${photo}`);

module.exports = { resize: step('resized'), tag: step('tagged'), upload: step('uploaded') };
