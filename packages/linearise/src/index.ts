export { Bounding, cutPoint, excludeNeighbourhood, Multipliers, refuteRegion } from './region/index.js';
export { Cuts, type Findings } from './cuts/index.js';
export { FullBox, lineariseLocally } from './paper/index.js';
export { refuteExactly, refuteTight } from './algebra/index.js';
