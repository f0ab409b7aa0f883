export { axesOf } from './axes.js';
export { Plot, type PlotOptions } from './plot.js';
export type { Search } from './search.js';
