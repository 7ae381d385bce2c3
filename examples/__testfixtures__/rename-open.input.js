const store = require('photo-store');

store.open('photos');

function show(store) {
  store.open();
}
