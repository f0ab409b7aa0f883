export { Bounding } from './bounding.js';
export { excludeNeighbourhood } from './neighbourhood.js';
export { refuteRegion } from './refute.js';
export { Multipliers } from './multipliers.js';
export { cutPoint } from './sides.js';
