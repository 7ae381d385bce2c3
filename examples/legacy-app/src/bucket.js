const store = require('photo-store');

module.exports = store.open('photos');
