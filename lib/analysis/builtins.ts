export { mustBeArrayMethod as arrayMethodOf } from './values/array-methods';
