/**
 * Planes through the surface z = xy. The tangent plane at (a, b) meets it along x = a and y = b, lies below it in two
 * quadrants and above it in the other two (Cimatti and others, "Incremental linearization", 2018). At a corner of known
 * bounds only one quadrant is left, and the plane is a face of McCormick's envelope.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import type { KnownBounds } from '../known-bounds.js';
import type { Round } from '../round.js';
import { enforceSigns, type Multiplication, quadrant, shifted } from './multiplication.js';

/** Points closer than this to the surface are left to other methods: their cuts would have long coefficients. */
const SMALLEST_GAP = 1e-14;
const LARGEST_VALUE = 1e12;

export function cutByEnvelope(round: Round, multiplication: Multiplication, bounds: KnownBounds): void {
  const { left, right, product } = multiplication;
  const [x, y, z] = [left, right, product].map((term) => round.values.of(term));
  if (!x || !y || !z) return;
  const gap = z.sub(x.mul(y));
  if (gap.isZero()) return;
  for (const a of bounds.on(left)) {
    for (const b of bounds.on(right)) {
      const exact = x.sub(a).mul(y.sub(b));
      if (
        exact.add(gap).sign() !== exact.sign() &&
        enforceSigns(round, 'envelope', shifted(round, multiplication, a, b))
      )
        return;
    }
  }
}

/** Cuts the values off at a simple point near them, so near that (x - a)(y - b) is less than their distance from the surface. */
export function cutByTangent(round: Round, multiplication: Multiplication): void {
  const { left, right, product, subjects } = multiplication;
  const [x, y, z] = [left, right, product].map((term) => round.values.of(term));
  if (!x || !y || !z) return;
  const gap = z.sub(x.mul(y)).toNumber();
  const size = Math.max(x.abs().toNumber(), y.abs().toNumber());
  if (!(Math.abs(gap) > SMALLEST_GAP && Math.abs(gap) < LARGEST_VALUE ** 2 && size < LARGEST_VALUE)) return;
  const radius = Rational.fromNumber(2 ** Math.floor(Math.log2(Math.abs(gap)) / 2 - 1));
  const near = (value: Rational): Rational => simplestBetween(value.sub(radius), value.add(radius));
  if (left === right && gap > 0) return cutBySecant(round, multiplication, x, radius);
  const side = gap < 0 ? 1 : -1;
  const [a, b] = [near(x), near(y)];
  // The values must lie in one of the two quadrants in which the plane bounds the product from their side.
  const isInside = x.compare(a) * y.compare(b) * side >= 0;
  const plane = shifted(round, multiplication, a, isInside ? b : across(y, b, radius));
  for (const sign of left === right ? [1] : [1, -1]) {
    round.add({ rule: 'tangent', subjects, alternatives: quadrant(plane, sign, side * sign, false) });
  }
}

/** A simple number within the radius of a value, on the other side of it than `taken`. */
function across(value: Rational, taken: Rational, radius: Rational): Rational {
  return taken.compare(value) < 0
    ? simplestBetween(value, value.add(radius))
    : simplestBetween(value.sub(radius), value);
}

/** Between two points a square lies below its chord. The points come from a grid, so that neighbouring chords meet. */
function cutBySecant(round: Round, square: Multiplication, x: Rational, radius: Rational): void {
  const step = radius.add(radius);
  const from = x.div(step).floor().mul(step);
  const chord = shifted(round, square, from, from.add(step));
  round.add({ rule: 'secant', subjects: square.subjects, alternatives: quadrant(chord, 1, -1, false) });
}
