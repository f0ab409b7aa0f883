/**
 * Backward narrowing by guess and check, for functions that have no rigorous inverse at hand. The engine's own inverse
 * suggests how much of an end can go, and that piece goes only if its enclosure misses the allowed values.
 */
import { restrict, set, tan, type UnaryOperation } from '@ksmt/interval';
import type { UnaryInverse } from './inverses.js';

/** How far a guess is moved to the safe side, for its size. */
const MARGIN = 1e-12;

function misses(enclose: UnaryOperation, cells: Float64Array, value: number, spare: number): boolean {
  enclose(cells, spare, spare);
  return cells[spare] > cells[value + 1] || cells[spare + 1] < cells[value];
}

/** Tries to cut x down to [from, to]. Either guess may be NaN. */
function shave(
  enclose: UnaryOperation,
  cells: Float64Array,
  value: number,
  x: number,
  spare: number,
  from: number,
  to: number,
): void {
  const lower = Math.min(from - Math.abs(from) * MARGIN - 1e-300, cells[x + 1]);
  set(cells, spare, cells[x], lower);
  if (lower > cells[x] && lower < Infinity && misses(enclose, cells, value, spare)) restrict(cells, x, lower, Infinity);
  const upper = Math.max(to + Math.abs(to) * MARGIN + 1e-300, cells[x]);
  set(cells, spare, upper, cells[x + 1]);
  if (upper < cells[x + 1] && upper > -Infinity && misses(enclose, cells, value, spare))
    restrict(cells, x, -Infinity, upper);
}

/** For an increasing function. */
export function increasing(enclose: UnaryOperation, inverse: (value: number) => number): UnaryInverse {
  return (cells, value, x, spare) =>
    shave(enclose, cells, value, x, spare, inverse(cells[value]), inverse(cells[value + 1]));
}

/** For cos(x - crest). */
export function wave(enclose: UnaryOperation, crest: number): UnaryInverse {
  return (cells, value, x, spare) => {
    const near = Math.acos(Math.min(cells[value + 1] + MARGIN, 1));
    const far = Math.acos(Math.max(cells[value] - MARGIN, -1));
    const from = crest + nextPhase(cells[x] - crest, near, far);
    shave(enclose, cells, value, x, spare, from, crest - nextPhase(crest - cells[x + 1], near, far));
  };
}

/** The first angle from `angle` on whose distance from a whole turn is between `near` and `far`. */
function nextPhase(angle: number, near: number, far: number): number {
  const turn = 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  const phase = angle - turn;
  if (phase > far) return turn + 2 * Math.PI - far;
  if (phase < -far) return turn - far;
  return Math.abs(phase) < near ? turn + near : angle;
}

/** For tan x, on the branches of the two ends. */
export function tangent(cells: Float64Array, value: number, x: number, spare: number): void {
  const from = Math.PI * Math.round(cells[x] / Math.PI) + Math.atan(cells[value]);
  const to = Math.PI * Math.round(cells[x + 1] / Math.PI) + Math.atan(cells[value + 1]);
  shave(tan, cells, value, x, spare, from, to);
}
