const { defineTest } = require('jscodeshift/dist/testUtils');

defineTest(__dirname, 'rename-open');
