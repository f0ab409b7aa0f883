export { excludeNeighbourhood, refuteRegion } from './region/index.js';
