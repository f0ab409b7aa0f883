/**
 * The trigonometric functions of closed forms and their inverses. Quarter turns and signs are taken out of the
 * argument, so that values which are equal by symmetry become one atom, and the angles of the regular triangle and the
 * square give exact values.
 */
import { Rational } from '@ksmt/linear';
import type { Calculator } from './calculator.js';
import { argumentOf, combinationOf, isZero, keyOf, negative, scale, type ClosedForm } from './closed-form.js';

/** Angles in [0, π/2] in twelfths of π, each with the square of its sine in quarters. */
const SQUARED_SINES = [
  [0, 0],
  [2, 1],
  [3, 2],
  [4, 3],
  [6, 4],
] as const;

export function timesPi(calculator: Calculator, multiple: Rational): ClosedForm {
  return scale(calculator.atom({ name: 'pi', args: [] }), multiple);
}

/** Picks one of x and -x, whatever multiple of π they hold. */
export function looksNegative(x: ClosedForm): boolean {
  const { constant, parts } = combinationOf(x);
  return (parts.find(({ atom }) => atom.name !== 'pi')?.coefficient ?? constant).sign() < 0;
}

/** sin(x + quarters·π/2). */
export function sine(calculator: Calculator, x: ClosedForm, quarters: bigint): ClosedForm {
  if (looksNegative(x)) return negative(sine(calculator, negative(x), -quarters));
  const multiple = combinationOf(x).parts.find(({ atom }) => atom.name === 'pi')?.coefficient ?? Rational.ZERO;
  const whole = multiple.mul(Rational.of(2)).floor();
  const rest = whole.isZero() ? x : calculator.sub(x, timesPi(calculator, whole.div(Rational.of(2))));
  const quadrant = BigInt.asUintN(2, whole.numerator + quarters);
  const value = sineOrCosine(calculator, quadrant % 2n === 0n ? 'sin' : 'cos', rest);
  return quadrant < 2n ? value : negative(value);
}

export function tangent(calculator: Calculator, x: ClosedForm): ClosedForm | undefined {
  const [slope, negatedSlope] = [argumentOf(x, 'atan'), argumentOf(negative(x), 'atan')];
  if (slope ?? negatedSlope) return slope ?? (negatedSlope && negative(negatedSlope));
  const cosine = sine(calculator, x, 1n);
  return calculator.sign(cosine) ? calculator.div(sine(calculator, x, 0n), cosine) : undefined;
}

export function arcsine(calculator: Calculator, x: ClosedForm): ClosedForm | undefined {
  const flipped = looksNegative(x);
  const y = flipped ? negative(x) : x;
  const [top, bottom] = [calculator.compare(Rational.ONE, y), calculator.compare(y, Rational.ONE.neg())];
  if ((top ?? -1) < 0 || (bottom ?? -1) < 0) return undefined;
  const known = SQUARED_SINES.find(([, square]) => keyOf(halfRoot(calculator, square)) === keyOf(y));
  const angle = known ? timesPi(calculator, Rational.of(known[0], 12)) : calculator.atom({ name: 'asin', args: [y] });
  return flipped ? negative(angle) : angle;
}

export function arctangent(calculator: Calculator, x: ClosedForm): ClosedForm {
  if (looksNegative(x)) return negative(arctangent(calculator, negative(x)));
  if (isZero(x)) return x;
  if (x instanceof Rational && x.equals(Rational.ONE)) return timesPi(calculator, Rational.of(1, 4));
  return calculator.atom({ name: 'atan', args: [x] });
}

/** The angle of the point (x, y), in (-π, π]. */
export function angleOf(calculator: Calculator, y: ClosedForm, x: ClosedForm): ClosedForm | undefined {
  const run = calculator.sign(x);
  if (run === 1) return arctangent(calculator, calculator.div(y, x));
  const rise = calculator.sign(y);
  if (run === -1 && rise !== undefined) {
    const halfTurn = timesPi(calculator, Rational.of(rise || 1));
    return calculator.add(halfTurn, arctangent(calculator, calculator.div(y, x)));
  }
  if (!rise) return undefined;
  return calculator.sub(timesPi(calculator, Rational.of(rise, 2)), arctangent(calculator, calculator.div(x, y)));
}

function sineOrCosine(calculator: Calculator, name: 'sin' | 'cos', x: ClosedForm): ClosedForm {
  const { constant, parts } = combinationOf(x);
  if (constant.isZero() && parts.every(({ atom }) => atom.name === 'pi')) {
    const multiple = parts.at(0)?.coefficient ?? Rational.ZERO;
    const known = SQUARED_SINES.find(([twelfths]) => multiple.equals(Rational.of(twelfths, 12)));
    if (known) return halfRoot(calculator, name === 'sin' ? known[1] : 4 - known[1]);
  }
  return (name === 'sin' && argumentOf(x, 'asin')) || calculator.atom({ name, args: [x] });
}

/** √n / 2, for n from 0 to 4. */
function halfRoot(calculator: Calculator, n: number): ClosedForm {
  const half = Rational.of(1, 2);
  if (n === 2 || n === 3) return scale(calculator.atom({ name: 'pow', args: [Rational.of(n), half] }), half);
  return n === 4 ? Rational.ONE : Rational.of(n, 2);
}
