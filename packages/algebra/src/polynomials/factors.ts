/**
 * The factors that common divisors can find: the content in each variable, and the parts of each multiplicity (Yun,
 * 1976). They are square-free and primitive, which is all that projection needs, but not always irreducible.
 */
import { gcd, gcdOfAll } from './gcd.js';
import { coefficientsIn, degreeIn, degreesOf, derivative, isConstant, normalise, subtract } from './polynomial.js';
import type { Polynomial, Proper } from './polynomial.js';
import type { Ring } from './ring.js';

export interface Power {
  readonly base: Proper;
  readonly exponent: number;
}

/** Normalised polynomials whose powers multiply to p, but for a constant with the sign of p's leading integer. */
export function factorise(ring: Ring, polynomial: Polynomial): Power[] {
  if (isConstant(polynomial)) return [];
  ring.charge(polynomial, 3);
  const p = normalise(polynomial) as Proper;
  for (const variable of degreesOf(p).keys()) {
    ring.charge(p, 2);
    const content = gcdOfAll(ring, coefficientsIn(p, variable));
    if (!isConstant(content)) return [content, ring.divide(p, content)!].flatMap((part) => factorise(ring, part));
  }
  const { variable, coefficients } = p;
  if (coefficients.length === 2) return [{ base: p, exponent: 1 }];
  const zeros = coefficients.findIndex((coefficient) => coefficient !== 0n);
  if (zeros === 0) return squareFreeParts(ring, p);
  const rest = zeros + 1 < coefficients.length ? { variable, coefficients: coefficients.slice(zeros) } : 1n;
  return [{ base: { variable, coefficients: [0n, 1n] }, exponent: zeros }, ...factorise(ring, rest)];
}

function squareFreeParts(ring: Ring, p: Proper): Power[] {
  const parts: Power[] = [];
  let [rest, slope]: Polynomial[] = [p, derivative(p, p.variable)];
  for (let exponent = 0; degreeIn(rest, p.variable) > 0; exponent++) {
    const part = gcd(ring, rest, slope);
    if (exponent === 0 && isConstant(part)) return [{ base: p, exponent: 1 }];
    if (exponent > 0 && !isConstant(part)) parts.push({ base: normalise(part) as Proper, exponent });
    rest = ring.divide(rest, part)!;
    slope = subtract(ring.divide(slope, part)!, derivative(rest, p.variable));
  }
  return parts;
}
