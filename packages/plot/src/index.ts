export { axesOf } from './axes.js';
export { Plot, type PlotOptions } from './plot.js';
export type { Search } from './search.js';
export { plotTrajectory, type TrajectorySegment } from './trajectory.js';
