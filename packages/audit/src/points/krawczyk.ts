/**
 * Proves that equations have a common root next to a point (Krawczyk, 1969). If x - Y·f(x) takes a small box into its
 * own interior, then it has a fixed point there by Brouwer's theorem, and the matrix Y is regular, so f has a root.
 */
import { Enclosure } from '@ksmt/exact-real';
import type { Rational } from '@ksmt/linear';
import { absolute, add, middleOf, point, subtract, WHOLE, ZERO, type Interval } from '../boxes/interval.js';
import { expand, type Form } from '../boxes/slopes.js';
import type { System } from '../boxes/system.js';
import { eliminate } from './matrix.js';
import type { Value } from './value.js';

/**
 * The point with one movable coordinate for each equation widened to an enclosure of the root. The caller must check that
 * every step is certainly inside or certainly outside its domain there, which makes the equations continuous.
 */
export function proveRoot(
  system: System,
  near: readonly Rational[],
  equations: readonly number[],
  movable: readonly boolean[],
): Value[] | undefined {
  const { grid } = system;
  const sides = near.map((value) => grid.fromRational(value));
  const centre = sides.map(middleOf);
  const formsOn = (box: Interval[]): Form[] | undefined =>
    expand(
      system,
      system.claim.steps.map((_, step) => box[step] ?? WHOLE),
      centre,
    );
  const thin = formsOn(sides);
  if (!thin || near.length === 0) return undefined;
  const slope = (forms: Form[], step: number, variable: number): Interval => forms[step].slopes.get(variable) ?? ZERO;
  system.meter.spend((equations.length ** 2 * near.length) / 50);
  const { pivots, inverse } = eliminate(
    equations.map((step) => movable.map((can, i) => (can ? grid.toNumber(middleOf(slope(thin, step, i))) : 0))),
  );
  if (pivots.includes(-1) || !inverse.flat().every(Number.isFinite)) return undefined;

  const radius = 1n << BigInt(grid.places >> 2);
  const box = sides.map((side, i) =>
    pivots.includes(i) ? { lower: centre[i] - radius, upper: centre[i] + radius } : side,
  );
  const forms = formsOn(box);
  if (!forms) return undefined;
  const contracts = pivots.every((pivot, row) => {
    system.meter.spend(system.cost * equations.length * near.length);
    const weights = inverse[row].map((entry) => point(grid.fromNumber(entry)));
    const mixed = (entry: (step: number) => Interval): Interval =>
      equations.reduce((sum, step, i) => add(sum, grid.multiply(weights[i], entry(step))), ZERO);
    const image = box.reduce(
      (sum, side, i) => {
        const factor = subtract(
          i === pivot ? grid.one : ZERO,
          mixed((step) => slope(forms, step, i)),
        );
        return add(sum, grid.multiply(factor, subtract(side, point(centre[i]))));
      },
      subtract(
        ZERO,
        mixed((step) => forms[step].centre),
      ),
    );
    return absolute(image).upper < radius;
  });
  if (!contracts) return undefined;
  const around = (middle: bigint): Enclosure =>
    Enclosure.between(grid.toDyadic(middle - radius), grid.toDyadic(middle + radius));
  return near.map((value, i) => (pivots.includes(i) ? around(centre[i]) : value));
}
