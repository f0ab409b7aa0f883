/** Chooses the range of an axis. */
import type { Span } from './bounds.js';

/** Beyond this, widths and crossings overflow. */
const LARGEST = 1e150;
/** Doubles cannot tell the pixels of a narrower range apart. */
const NARROWEST = 1e-10;

/** A variable's bounds with a margin or, where one is missing, room around the landmarks and the origin. */
export function spanOfProblem(bounds: Span, landmarks: readonly number[]): Span {
  const ends = bounds.filter(isTame);
  if (ends.length === 2 && ends[0] < ends[1]) return widen(withNearOrigin(bounds), 0.06);
  const [lower, upper] = hull([0, ...ends, ...landmarks]);
  if (lower === upper) return [-3, 3];
  const room = Math.max(upper - lower, 1);
  const beyond = (end: number, bound: number): number => room * (end === 0 || end === bound ? 0.15 : 0.6);
  return [lower - beyond(lower, bounds[0]), upper + beyond(upper, bounds[1])];
}

/** A range close around the values, or the fallback if there are none. */
export function spanOfSearch(values: readonly number[], fallback: Span): Span {
  const [lower, upper] = hull(values);
  if (lower > upper) return fallback;
  const margin = (fallback[1] - fallback[0]) / 40;
  return widen(lower < upper ? [lower, upper] : [lower - margin, upper + margin], 0.2);
}

function withNearOrigin(span: Span): Span {
  const [lower, upper] = hull([0, ...span]);
  return upper - lower <= 1.5 * (span[1] - span[0]) ? [lower, upper] : span;
}

function isTame(value: number): boolean {
  return Math.abs(value) < LARGEST;
}

function hull(values: readonly number[]): Span {
  const grow = ([lower, upper]: Span, value: number): Span => [Math.min(lower, value), Math.max(upper, value)];
  return values.filter(isTame).reduce(grow, [Infinity, -Infinity]);
}

function widen([lower, upper]: Span, share: number): Span {
  const margin = Math.max((upper - lower) * share, Math.abs(upper) * NARROWEST, 1 / LARGEST);
  return [lower - margin, upper + margin];
}
