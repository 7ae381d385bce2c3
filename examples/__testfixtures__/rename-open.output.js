const store = require('photo-store');

store.connect('photos');

function show(store) {
  store.open();
}
