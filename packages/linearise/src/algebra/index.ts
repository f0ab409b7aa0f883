export { refuteExactly } from './refute.js';
