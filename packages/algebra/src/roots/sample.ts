/**
 * A point with real algebraic coordinates, and exact signs of polynomials at it. Each coordinate is the one root in an
 * interval of a polynomial in itself and the coordinates before it. Interval arithmetic finds a sign that is not zero;
 * a polynomial vanishes exactly when its common divisor with the last coordinate's polynomial has that root.
 */
import { bitLength, Rational, simplestBetween } from '@ksmt/linear';
import { gcd } from '../polynomials/gcd.js';
import { degreesOf, evaluate, fromCoefficients, isConstant, leadingCoefficient } from '../polynomials/polynomial.js';
import { levelOf, normalise, primitive, type Polynomial, type Proper } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { subresultants } from '../polynomials/subresultants.js';

/** A real algebraic number. It is rational, and both ends, when it has no polynomial. Its interval only shrinks. */
export interface Real {
  /** At the earlier coordinates its roots are simple, its leading coefficient is not zero, and neither end is a root. */
  polynomial: Proper | undefined;
  lower: Rational;
  upper: Rational;
  /** The polynomial's sign at the lower end. */
  signBelow: number;
  /** Another form of the same number. */
  twin?: Real;
}

export function rationalReal(value: Rational): Real {
  return { polynomial: undefined, lower: value, upper: value, signBelow: 0 };
}

/** At this precision, an enclosure that holds zero is likely to mean it. */
const PRECISE_BITS = 96;

const isUnivariate = (p: Proper): boolean => p.coefficients.every(isConstant);
const original = (real: Real): Real => (real.twin ? original(real.twin) : real);

export class Sample {
  readonly coordinates: Real[] = [];
  readonly ring: Ring;

  constructor(ring: Ring) {
    this.ring = ring;
  }

  /** A positive multiple of p at the coordinates below the level, with as few of them left in it as is easy. */
  specialise(polynomial: Polynomial, level: number): Polynomial {
    let p = polynomial;
    for (const variable of degreesOf(p).keys()) {
      if (variable >= level) continue;
      const real = this.coordinates[variable];
      this.ring.charge(p, 2);
      if (!real.polynomial) p = evaluate(p, variable, real.lower);
      else if (isUnivariate(real.polynomial)) p = this.ring.pseudoRemainder(p, normalise(real.polynomial), variable);
    }
    return p;
  }

  sign(polynomial: Polynomial): number {
    let mayVanish = true;
    for (let round = 0, p = polynomial; ; round++) {
      p = this.specialise(p, Infinity);
      if (isConstant(p)) return p > 0n ? 1 : p < 0n ? -1 : 0;
      const [lower, upper] = this.enclose(p);
      if (lower > 0n || upper < 0n) return lower > 0n ? 1 : -1;
      if (mayVanish && (round > 1 || this.precisionFor(p) > PRECISE_BITS)) {
        if (this.#vanishes(p)) return 0;
        mayVanish = false;
      }
      for (const variable of degreesOf(p).keys()) this.refine(this.coordinates[variable], 4 << round);
    }
  }

  /** The sign with the polynomial's highest variable at this value. */
  signAt(p: Proper, value: Rational): number {
    this.ring.charge(p, 2 + (p.coefficients.length * value.bitLength()) / 400);
    return this.sign(evaluate(p, p.variable, value));
  }

  /** Bounds on p·2^bits. By default the bits suit the widths of the coordinates' intervals. */
  enclose(p: Polynomial, bits = this.precisionFor(p)): [lower: bigint, upper: bigint] {
    const shift = BigInt(bits);
    const box = new Map<number, bigint[]>();
    const visit = (q: Polynomial): [bigint, bigint] => {
      if (isConstant(q)) return [q << shift, q << shift];
      if (!box.has(q.variable)) {
        const { lower, upper } = this.coordinates[q.variable];
        const [low, high] = [lower, upper].map((end) => (end.numerator << shift) / end.denominator);
        box.set(q.variable, [low - 1n, high + 1n]);
      }
      const [from, to] = box.get(q.variable)!;
      return q.coefficients.map(visit).reduceRight(([low, high], [addLow, addHigh]) => {
        const corners = [low * from, low * to, high * from, high * to];
        const [least, most] = [corners.reduce((a, b) => (a < b ? a : b)), corners.reduce((a, b) => (a > b ? a : b))];
        return [(least >> shift) + addLow, (most >> shift) + 1n + addHigh];
      });
    };
    this.ring.charge(p, 4 + bits / 50);
    return visit(p);
  }

  precisionFor(p: Polynomial): number {
    const sizes = Array.from(degreesOf(p).keys(), (variable) => {
      const { lower, upper } = this.coordinates[variable];
      return Math.max(bitLength(lower.denominator), bitLength(upper.denominator));
    });
    return 32 + Math.max(0, ...sizes);
  }

  /** The polynomial without those leading coefficients in the variable that vanish here. */
  trim(p: Polynomial, variable: number): Polynomial {
    if (isConstant(p) || p.variable < variable) return this.sign(p) === 0 ? 0n : p;
    const coefficients = [...p.coefficients];
    while (coefficients.length > 0 && this.sign(coefficients.at(-1)!) === 0) coefficients.pop();
    return fromCoefficients(variable, coefficients);
  }

  /** The greatest common divisor here of two trimmed polynomials in one variable, if its degree is positive. */
  commonPart(p: Proper, q: Proper): Proper | undefined {
    const { variable } = p;
    const chain = isUnivariate(p) && isUnivariate(q) ? [gcd(this.ring, p, q)] : subresultants(this.ring, p, q);
    const part = chain.findLast((r) => this.sign(levelOf(r) < variable ? r : leadingCoefficient(r as Proper)) !== 0)!;
    if (levelOf(part) < variable) return undefined;
    return primitive(this.specialise(part, variable)) as Proper;
  }

  /** Halves the number's interval so many times. */
  refine(real: Real, steps: number): void {
    for (let i = 0; i < steps && real.polynomial; i++) this.#cut(real, real.lower.add(real.upper).div(Rational.of(2)));
  }

  /** Makes the number's interval no wider than 2^-bits. */
  narrow(real: Real, bits: number): Real {
    this.refine(real, bits + bitLength(real.upper.sub(real.lower).ceil().numerator));
    return real;
  }

  /** Finds the number to be rational, if it is the simplest one of its interval after so many halvings. */
  recognise(real: Real, steps = 24): void {
    this.refine(real, steps);
    this.#cut(real, simplestBetween(real.lower, real.upper));
  }

  /** The sign of a - b, for two values of the same coordinate. Unless it is zero, their intervals end up apart. */
  compare(a: Real, b: Real): number {
    for (let round = 0; original(a) !== original(b); round++) {
      this.ring.spend(0.5);
      if (a.upper.compare(b.lower) < 0) return -1;
      if (b.upper.compare(a.lower) < 0) return 1;
      if (!a.polynomial) this.#cut(b, a.lower);
      if (!b.polynomial) this.#cut(a, b.lower);
      if (!a.polynomial && !b.polynomial) return a.lower.compare(b.lower);
      if (round === 3 && this.#shareRoot(a, b)) original(a).twin = original(b);
      else for (const real of [a, b]) this.refine(real, 1 << Math.min(round, 5));
    }
    return 0;
  }

  #shareRoot(a: Real, b: Real): boolean {
    const part = a.polynomial && b.polynomial && this.commonPart(a.polynomial, b.polynomial);
    if (!part) return false;
    const lower = a.lower.compare(b.lower) > 0 ? a.lower : b.lower;
    const upper = a.upper.compare(b.upper) < 0 ? a.upper : b.upper;
    return this.signAt(part, lower) !== this.signAt(part, upper);
  }

  #cut(real: Real, at: Rational): void {
    if (!real.polynomial || at.compare(real.lower) <= 0 || at.compare(real.upper) >= 0) return;
    const sign = this.signAt(real.polynomial, at);
    if (sign === 0) Object.assign(real, rationalReal(at));
    else if (sign === real.signBelow) real.lower = at;
    else real.upper = at;
  }

  #vanishes(p: Proper): boolean {
    const real = this.coordinates[p.variable];
    const trimmed = this.trim(p, p.variable);
    if (levelOf(trimmed) < p.variable) return trimmed === 0n;
    const part = this.commonPart(real.polynomial!, trimmed as Proper);
    if (!part) return false;
    const signBelow = this.signAt(part, real.lower);
    if (signBelow === this.signAt(part, real.upper)) return false;
    Object.assign(real, { polynomial: part, signBelow });
    return true;
  }
}
