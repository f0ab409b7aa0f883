/**
 * Real root isolation by Descartes' rule of signs (Collins and Akritas, 1976): mapped to the positive half-line, an
 * interval holds no root if the coefficients never change sign, and exactly one if they do once. For a polynomial with
 * simple roots, bisection comes down to those two cases. The coefficients may be algebraic: only their signs are read.
 */
import { absolute, bitLength, Rational } from '@ksmt/linear';
import { add, coefficientsIn, derivative, fromCoefficients, isConstant } from '../polynomials/polynomial.js';
import { degreesOf, leadingCoefficient, levelOf, primitive, scale, subtract } from '../polynomials/polynomial.js';
import type { Polynomial, Proper } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { rationalReal, Sample, type Real } from './sample.js';

/** Either both ends are the root, or neither is a root and exactly one lies between them. */
export interface RootInterval {
  readonly lower: Rational;
  readonly upper: Rational;
}

/** The distinct real roots of a polynomial in one variable, in rising order, in intervals no wider than 2^-bits. */
export function realRoots(ring: Ring, p: Polynomial, bits = 0): RootInterval[] {
  if (p === 0n) throw new RangeError('every number is a root of the zero polynomial');
  if (degreesOf(p).size > 1) throw new RangeError(`the polynomial has ${degreesOf(p).size} variables, not one`);
  const sample = new Sample(ring);
  return (isConstant(p) ? [] : isolateRoots(sample, p)!).map((real) => {
    sample.recognise(sample.narrow(real, bits), 0);
    return { lower: real.lower, upper: real.upper };
  });
}

/** The roots in p's highest variable over the sample, in rising order; undefined if p is zero for all its values. */
export function isolateRoots(sample: Sample, polynomial: Proper): Real[] | undefined {
  const { variable } = polynomial;
  const trimmed = primitive(sample.trim(sample.specialise(polynomial, variable), variable));
  if (levelOf(trimmed) < variable) return trimmed === 0n ? undefined : [];
  const p = squareFreePart(sample, trimmed as Proper);
  const [constant, slope] = p.coefficients;
  if (p.coefficients.length === 2 && isConstant(constant) && isConstant(slope)) {
    return [rationalReal(Rational.of(-constant, slope))];
  }
  const bound = 1n << BigInt(rootBoundBits(sample, p));
  const onUnit = sample.ring.horner(p.coefficients, { variable, coefficients: [-bound, 2n * bound] });
  return bisect(sample, p, coefficientsIn(onUnit, variable), Rational.of(bound));
}

function squareFreePart(sample: Sample, p: Proper): Proper {
  const { ring } = sample;
  const { variable, coefficients } = p;
  const repeated = coefficients.length > 2 && sample.commonPart(p, derivative(p, variable) as Proper);
  if (!repeated) return p;
  const steps = coefficients.length - repeated.coefficients.length + 1;
  const multiple = ring.multiply(p, ring.power(leadingCoefficient(repeated), steps));
  const quotient = ring.divide(subtract(multiple, ring.pseudoRemainder(p, repeated, variable)), repeated)!;
  return primitive(sample.specialise(quotient, variable)) as Proper;
}

/** Every root is less than 2^result in size, by Fujiwara's bound 2·max |aₙ₋ᵢ/aₙ|^(1/i). */
function rootBoundBits(sample: Sample, p: Proper): number {
  const lead = leadingCoefficient(p);
  for (let extra = 0; ; extra += 32) {
    const bits = sample.precisionFor(lead) + extra;
    const [lower, upper] = sample.enclose(lead, bits);
    if (lower > 0n || upper < 0n) {
      const least = bitLength(lower > 0n ? lower : upper) - 1;
      const sizes = p.coefficients.slice(0, -1).map((coefficient, i, all) => {
        const [from, to] = sample.enclose(coefficient, bits);
        return Math.ceil((bitLength(absolute(from) + absolute(to)) - least) / (all.length - i));
      });
      return 1 + Math.max(0, ...sizes);
    }
    for (const real of sample.coordinates.slice(0, p.variable)) sample.refine(real, 8);
  }
}

/** The coefficients of p(x + 1). */
function shiftByOne(coefficients: readonly Polynomial[]): Polynomial[] {
  const shifted = [...coefficients];
  for (let i = 1; i < shifted.length; i++) {
    for (let j = shifted.length - 1; j >= i; j--) shifted[j - 1] = add(shifted[j - 1], shifted[j]);
  }
  return shifted;
}

/** Each interval comes with the coefficients of p as seen from it, so that it is (0, 1). */
function bisect(sample: Sample, p: Proper, whole: readonly Polynomial[], bound: Rational): Real[] {
  const roots: Real[] = [];
  const pending = [{ coefficients: whole, lower: bound.neg(), upper: bound, startsAtRoot: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { coefficients, lower, upper } = next;
    if (next.startsAtRoot) roots.push(rationalReal(lower));
    sample.ring.charge(fromCoefficients(p.variable, [...coefficients]), 4 + coefficients.length / 3);
    const signs = shiftByOne(coefficients.toReversed()).map((coefficient) => sample.sign(coefficient));
    const changes = signs.filter(Boolean).filter((sign, i, all) => sign === -all[i - 1]).length;
    const signBelow = signs.at(-1)!;
    if (changes === 1 && signBelow !== 0 && signs[0] !== 0) roots.push({ polynomial: p, lower, upper, signBelow });
    else if (changes > 0) {
      const middle = lower.add(upper).div(Rational.of(2));
      const left = coefficients.map((coefficient, i) => scale(coefficient, 1n << BigInt(signs.length - 1 - i)));
      const right = shiftByOne(left);
      pending.push(
        { coefficients: right, lower: middle, upper, startsAtRoot: sample.sign(right[0]) === 0 },
        { coefficients: left, lower, upper: middle, startsAtRoot: false },
      );
    }
  }
  return roots;
}
