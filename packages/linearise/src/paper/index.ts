export { FullBox } from './full-box.js';
export { lineariseLocally } from './local.js';
