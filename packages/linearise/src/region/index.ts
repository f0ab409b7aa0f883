export { excludeNeighbourhood } from './neighbourhood.js';
export { refuteRegion } from './refute.js';
