/**
 * Two ways to read a sign off a polynomial's shape. A factor of known sign can be divided out. And completing the
 * square in one variable after another (the LDLᵀ decomposition, for a quadratic form) may leave a sum of squares, which
 * is never negative, and is zero only where each square is.
 */
import {
  coefficientsIn,
  countTerms,
  degreesOf,
  derivative,
  factorise,
  isConstant,
  leadingInteger,
} from '@ksmt/algebra';
import { primitive, scale, subtract, totalDegree, type Polynomial, type Power, type Ring } from '@ksmt/algebra';
import { mirrorSigns, multiplySigns, NEGATIVE, NON_NEGATIVE, NON_ZERO, POSITIVE } from '../claim.js';
import { powerSigns, signsOfNumber, ZERO, type Signs } from '../claim.js';
import type { Knowledge, System } from './system.js';

type Fact = ReturnType<System['facts']>[number];

const MAX_FACTORED_TERMS = 300;

export function divideKnownFactors(
  ring: Ring,
  system: System,
  fact: Fact,
  signsOf: (p: Polynomial) => Knowledge,
): void {
  if (totalDegree(fact.polynomial) < 2 || countTerms(fact.polynomial) > MAX_FACTORED_TERMS) return;
  const powers = factorise(ring, fact.polynomial);
  if (powers.length === 1 && powers[0].exponent === 1) return;
  let { signs, why } = fact;
  let possible: Signs = POSITIVE;
  let whyPossible = why;
  const kept: Power[] = [];
  for (const { base, exponent } of powers) {
    if (!(fact.signs & ZERO)) system.assert(base, NON_ZERO, fact.why);
    const known = signsOf(base);
    // The sign may have come from this very fact, so it is stated before the fact goes.
    system.assert(base, known.signs, known.why | fact.why);
    const own = powerSigns(known.signs, exponent);
    if (own === POSITIVE || own === NEGATIVE || (own === NON_ZERO && (signs === ZERO || signs === NON_ZERO))) {
      why |= known.why;
      if (own === NEGATIVE) signs = mirrorSigns(signs);
    } else {
      kept.push({ base, exponent: signs === ZERO || exponent % 2 === 1 ? 1 : 2 });
      possible = multiplySigns(possible, own);
      whyPossible |= known.why;
    }
  }
  system.entries.delete(fact.key);
  const rest = kept.reduce((p: Polynomial, { base, exponent }) => ring.multiply(p, ring.power(base, exponent)), 1n);
  system.assert(rest, signs, why);
  if (!(signs & possible & NON_ZERO)) system.assert(rest, signs & possible, why | whyPossible);
}

export function completeSquares(ring: Ring, system: System, { polynomial, why }: Fact): void {
  const squares: Polynomial[] = [];
  let rest = polynomial;
  while (!isConstant(rest)) {
    const p = rest;
    const pivot = [...degreesOf(p)].find(([v, degree]) => degree === 2 && isConstant(coefficientsIn(p, v)[2]));
    if (!pivot || leadingInteger(p) < 0n) return;
    const [c, b, a] = coefficientsIn(p, pivot[0]);
    if ((a as bigint) < 0n) return;
    // 4a·(ax² + bx + c) = (2ax + b)² + (4ac - b²).
    squares.push(derivative(p, pivot[0]));
    rest = primitive(subtract(scale(c, 4n * (a as bigint)), ring.multiply(b, b)));
  }
  if (rest < 0n) return;
  system.assert(polynomial, NON_NEGATIVE & (POSITIVE | signsOfNumber(rest)), why);
  const known = system.lookUp(polynomial);
  if (known.signs === ZERO) for (const square of squares) system.assert(square, ZERO, known.why);
}
