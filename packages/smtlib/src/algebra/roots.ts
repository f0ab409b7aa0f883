/**
 * Z3's `(root-obj p k)`: the k-th of the distinct real roots of a polynomial in x, from the least. Up to degree two it
 * has a closed form. Beyond that it is a variable, which each formula that uses it pins down with its definition.
 */
import { coefficientsIn, normalise, realRoots, type RootInterval } from '@ksmt/algebra';
import { Rational } from '@ksmt/core';
import { and, Constant, isFormula, num, operandsOf, sqrt, subexpressions, Variable } from '@ksmt/terms';
import type { Expression, Formula, Term } from '@ksmt/terms';
import type { Polynomials, Quotient } from './polynomials.js';

/** δ weakens the equation of a definition, but not its linear bounds. So they leave a δ-point no room to speak of. */
const BOUND_BITS = 100;

/** The name is made from the polynomial and the index, so that two spellings of one root are one variable. */
export class Root extends Variable {
  readonly definition: Formula;

  constructor(name: string, polynomialAt: (x: Term) => Term, { lower, upper }: RootInterval) {
    super(name, 'Real');
    const x: Term = new Variable(name, 'Real');
    this.definition = and(polynomialAt(x).eq(0), x.gt(lower), x.lt(upper));
  }
}

/** Throws a `RangeError` if there is no such root. */
export function rootOf(polynomial: Term, x: Variable, index: number, polynomials: Polynomials): Term {
  const p = normalise(expand(polynomial, x, polynomials).top);
  const roots = realRoots(polynomials.ring, p, BOUND_BITS);
  const root = roots.at(index - 1);
  if (!root) throw new RangeError(`this polynomial has ${roots.length} real root${roots.length === 1 ? '' : 's'}`);
  if (root.lower.equals(root.upper)) return new Constant(root.lower);
  const coefficients = coefficientsIn(p, 0) as readonly bigint[];
  if (coefficients.length === 3) {
    // The leading coefficient is positive, so the first root is the one with the minus sign.
    const [c, b, a] = coefficients;
    const offset = sqrt(Rational.of(b * b - 4n * a * c, 4n * a * a));
    const signed = index === 1 ? offset.neg() : offset;
    return b === 0n ? signed : signed.add(Rational.of(-b, 2n * a));
  }
  const at = (value: Term): Term => coefficients.reduceRight((total, c) => total.mul(value).add(c), num(0));
  return new Root(`@root ${index} of ${coefficients.join(' ')}`, at, root);
}

export function rootsIn(expressions: readonly Expression[]): Root[] {
  const roots = subexpressions(expressions).filter((expression) => expression instanceof Root);
  return [...new Map(roots.map((root) => [root.name, root])).values()];
}

function expand(polynomial: Term, x: Variable, polynomials: Polynomials): Quotient {
  const known = new Map<Expression, Quotient>([[x, polynomials.atom('x', x)]]);
  for (const part of subexpressions([polynomial], (each) => each === x)) {
    const operands = operandsOf(part).map((operand) => known.get(operand) as Quotient);
    const value = isFormula(part) ? undefined : polynomials.apply(part, operands);
    if (!value) throw new RangeError("'root-obj' takes a polynomial in x, with rational coefficients");
    known.set(part, value);
  }
  return known.get(polynomial) as Quotient;
}
