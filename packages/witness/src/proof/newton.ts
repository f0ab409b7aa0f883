/**
 * Newton's method on a square system. It runs in doubles until they are used up. From there the last inverse serves for
 * every step, and only the residual needs high precision (iterative refinement): each step gains about as many digits
 * as the inverse has right.
 */
import { Rational } from '@ksmt/linear';
import { encloseOver, type Meter, type Node, type Point, type VariableNode } from '@ksmt/terms';
import { System, type Estimate } from '../numeric/system.js';
import type { Box, Span } from '../witness.js';
import { invert, multiply, multiplySizes, type Inverse } from './inverse.js';

/** A simple root of as many equations as there are unknowns, as doubles see it. */
export interface Root {
  readonly equations: readonly Node[];
  readonly unknowns: readonly VariableNode[];
  readonly x: Float64Array;
  /** Of the Jacobian at x. */
  readonly inverse: Inverse;
  /** How much each unknown feels a relative change in all of them. Errors and radii are measured in these. */
  readonly scales: readonly number[];
}

export function findRoot(equations: readonly Node[], estimate: Estimate, meter: Meter): Root | undefined {
  const system = System.ofTerms(equations, meter);
  const { unknowns } = system;
  if (unknowns.length !== equations.length) return undefined;
  const x = system.vectorOf(estimate);
  for (let round = 0; round < 10; round++) {
    system.evaluate(x);
    system.differentiate();
    const inverse = invert(system.jacobian, meter);
    if (!inverse) return undefined;
    const step = multiply(inverse, system.values);
    const scales = multiplySizes(inverse, system.noise).map((noise) => Math.max(noise / Number.EPSILON, 1e-60));
    step.forEach((change, j) => (x[j] -= change));
    if (!x.every(Number.isFinite) || !scales.every((scale) => scale < 1e100)) return undefined;
    if (step.every((change, j) => Math.abs(change) <= 1e-14 * scales[j]))
      return { equations, unknowns, x, inverse, scales };
  }
  return undefined;
}

/** The box around a point whose radii are 2^-bits of the root's scales. */
export function boxAround({ unknowns, scales }: Root, centre: Point, bits: number): Box {
  const shrinking = Rational.of(2).pow(-bits);
  return new Map(
    unknowns.map((variable, j) => {
      const [middle, radius] = [centre.get(variable) as Rational, Rational.fromNumber(scales[j]).mul(shrinking)];
      return [variable, { lower: middle.sub(radius), upper: middle.add(radius) }];
    }),
  );
}

/**
 * Encloses the equations' values at a point, closely enough to show an error of 2^-bits of the scales. The point is
 * blurred a little, so that the arithmetic rounds: exact fractions would grow with the degree.
 */
export function residualsAt(root: Root, point: Point, bits: number, meter: Meter): (Span | undefined)[] {
  return encloseOver(root.equations, boxAround(root, point, bits + 40), bits + 64, meter);
}

/** A point whose distance from the root is well below 2^-bits of the scales. */
export function refineRoot(root: Root, bits: number, meter: Meter): Point | undefined {
  const { unknowns, x, inverse, scales } = root;
  const point = new Map(unknowns.map((variable, j) => [variable, Rational.fromNumber(x[j])]));
  for (let last = Infinity; ;) {
    const residuals = residualsAt(root, point, bits, meter).map((span) => span?.lower.toNumber() ?? NaN);
    const errors = multiplySizes(inverse, residuals.map(Math.abs));
    const error = errors.reduce((most, size, j) => Math.max(most, size / scales[j]), 0);
    if (error < 2 ** -(bits + 4)) return point;
    if (!(error < last / 16)) return undefined;
    last = error;
    multiply(inverse, residuals).forEach((change, j) => {
      point.set(unknowns[j], (point.get(unknowns[j]) as Rational).sub(Rational.fromNumber(change)));
    });
  }
}
