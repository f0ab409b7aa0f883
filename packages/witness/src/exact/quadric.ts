/**
 * Rational points on a quadric, by Diophantus's chord. A line through one rational point of f = 0 meets the quadric once
 * more, and if its direction is rational then so is that second point. Aiming the line at an approximate solution gives
 * an exact one near it: (3/5, 4/5) on the unit circle.
 */
import { Rational } from '@ksmt/linear';
import { encloseAt, variablesOf, type Meter, type Node, type Point, type VariableNode } from '@ksmt/terms';
import { Tape } from '../numeric/tape.js';
import { highestDegree, isPolynomial } from './degree.js';
import { apparentFraction } from './rounding.js';

const SMALL_VALUES = [0, 1, -1, 2, 3];
const MOST_TRIALS = 60;

export function isQuadric(term: Node): boolean {
  return isPolynomial([term]) && highestDegree([term]) === 2;
}

/** A point of the quadric within a few times `reach` of the aim, which lies about that near to it. */
export function pointOnQuadric(quadric: Node, aim: Point, reach: number, meter: Meter): Point | undefined {
  const valueAt = (point: Point): Rational | undefined => encloseAt([quadric], point, 0, meter)[0]?.lower;
  const atAim = valueAt(aim);
  if (!atAim || atAim.isZero()) return atAim && aim;
  for (const base of smallPoints(quadric, meter)) {
    if (!valueAt(base)?.isZero()) continue;
    const along = (t: Rational): Point =>
      new Map(Array.from(base, ([x, from]) => [x, from.add(t.mul((aim.get(x) as Rational).sub(from)))]));
    // On the line, f = a·t² + b·t. So f(1) = a + b and f(-1) = a - b, and the second root is -b/a.
    const behind = valueAt(along(Rational.ONE.neg())) as Rational;
    if (behind.add(atAim).isZero()) continue;
    const root = behind.sub(atAim).div(behind.add(atAim));
    if (Math.abs(root.toNumber() - 1) <= 4 * reach) return along(root);
  }
  return undefined;
}

/** Points that seem to lie on the quadric: all variables but one take small values, and that one is solved for. */
function* smallPoints(quadric: Node, meter: Meter): Generator<Map<VariableNode, Rational>> {
  const variables = variablesOf([quadric]);
  const tape = new Tape(variables, [quadric], new Map(), meter);
  const x = new Float64Array(variables.length);
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const solved = trial % x.length;
    for (let i = 1, digits = Math.floor(trial / x.length); i < x.length; i++) {
      x[(solved + i) % x.length] = SMALL_VALUES[digits % SMALL_VALUES.length];
      digits = Math.floor(digits / SMALL_VALUES.length);
    }
    const [behind, c, ahead] = [-1, 0, 1].map((value) => {
      x[solved] = value;
      tape.evaluate(x);
      return tape.values[tape.cellOf(quadric)];
    });
    const [a, b] = [(ahead + behind) / 2 - c, (ahead - behind) / 2];
    for (const sign of [1, -1]) {
      const root = apparentFraction((sign * Math.sqrt(b * b - 4 * a * c) - b) / (2 * a));
      if (root) yield new Map(variables.map((variable, j) => [variable, j === solved ? root : Rational.of(x[j])]));
    }
  }
}
