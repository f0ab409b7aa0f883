export { refuteExactly } from './refute.js';
export { refuteTight } from './tight/refute.js';
