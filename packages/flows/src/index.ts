export { defineFlow, type Flow, type Passage } from './flow.js';
export { findMisplaced } from './syntax/atoms.js';
export { trajectoryOf, type Segment } from './trajectories.js';
