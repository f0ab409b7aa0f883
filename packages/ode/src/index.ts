// Fields, and enclosures of their solutions.
export { real } from '@ksmt/terms';
export { Field, type Equation } from './field.js';
export { integrate, type Integration, type IntegrationOptions } from './integrate.js';
export { solutionOf } from './precise.js';

// A step at a time, on boxes in flat arrays.
export type { Box } from './boxes.js';
export { Mapping } from './mapping.js';
export { Simulation } from './simulation.js';
export type { Obstacle } from './validated/bounding.js';
export type { Piece } from './validated/piece.js';
export { Trajectory, type TrajectoryOptions } from './validated/trajectory.js';
