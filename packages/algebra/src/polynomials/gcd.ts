/**
 * Greatest common divisors. Most pairs are coprime, which their images modulo a prime show at once. For the others the
 * highest variable is set to an integer so large that the divisor can be read off the digits of the values' divisor
 * (Char, Geddes and Gonnet, "GCDHEU", 1989); a reading that divides both polynomials is right.
 */
import { bitLength, gcd as integerGcd, Rational } from '@ksmt/linear';
import { coefficientsIn, evaluate, fromCoefficients, integerContent, isConstant } from './polynomial.js';
import { largestInteger, levelOf, mapIntegers, normalise, scale, subtract } from './polynomial.js';
import type { Polynomial, Proper } from './polynomial.js';
import type { Ring } from './ring.js';

/** Below 2²⁶, so that a sum of two products is exact in doubles. */
const PRIME = 67108859;

/** The greatest common divisor, up to its sign. */
export function gcd(ring: Ring, p: Polynomial, q: Polynomial): Polynomial {
  if (p === 0n || q === 1n) return q;
  if (q === 0n || p === 1n) return p;
  if (isConstant(p) && isConstant(q)) {
    ring.spend(1 + (bitLength(p) * bitLength(q)) / 100_000 + bitLength(q) / 40);
    return integerGcd(p, q);
  }
  const variable = Math.max(levelOf(p), levelOf(q));
  if (levelOf(p) === levelOf(q) && !areCoprimeInMain(ring, p as Proper, q as Proper)) {
    const content = integerGcd(integerContent(p), integerContent(q));
    return scale(gcdByEvaluation(ring, normalise(p), normalise(q), variable), content);
  }
  const [lower, higher] = levelOf(p) < variable ? [p, q] : [q, p];
  return gcdOfAll(ring, [...coefficientsIn(lower, variable), ...coefficientsIn(higher, variable)]);
}

export function gcdOfAll(ring: Ring, list: readonly Polynomial[]): Polynomial {
  return list.toSorted((p, q) => levelOf(p) - levelOf(q)).reduce((divisor, p) => gcd(ring, divisor, p));
}

function residue(p: Polynomial): number {
  if (isConstant(p)) return Number(p % BigInt(PRIME));
  const value = ((p.variable + 7) ** 3 * 48271) % PRIME;
  return p.coefficients.reduceRight((total: number, coefficient) => (total * value + residue(coefficient)) % PRIME, 0);
}

/** True only if no common divisor has the highest variable in it. */
function areCoprimeInMain(ring: Ring, p: Proper, q: Proper): boolean {
  ring.charge(p);
  ring.charge(q);
  let [a, b] = [p.coefficients.map(residue), q.coefficients.map(residue)];
  if (a.at(-1) === 0 || b.at(-1) === 0) return false;
  ring.spend((a.length * b.length) / 30);
  while (b.length > 1) {
    while (a.length >= b.length) {
      const digit = a.pop()!;
      const shift = a.length - b.length + 1;
      for (let i = 0; i < a.length; i++)
        a[i] = (a[i] * b[b.length - 1] - (i < shift ? 0 : digit * b[i - shift])) % PRIME;
    }
    while (a.at(-1) === 0) a.pop();
    [a, b] = [b, a];
  }
  return b.length === 1;
}

function gcdByEvaluation(ring: Ring, p: Polynomial, q: Polynomial, variable: number): Polynomial {
  const [first, second] = [largestInteger(p), largestInteger(q)];
  for (let base = 2n * (first < second ? first : second) + 1001n; ; base = base * 1021n + 2n) {
    const values = [p, q].map((r) => {
      ring.charge(r, 2 + (coefficientsIn(r, variable).length * bitLength(base)) / 500);
      return evaluate(r, variable, Rational.of(base));
    });
    const candidate = normalise(fromCoefficients(variable, digitsOf(gcd(ring, values[0], values[1]), base)));
    if (ring.divide(p, candidate) !== undefined && ring.divide(q, candidate) !== undefined) return candidate;
  }
}

/** The digits, of either sign and at most half the odd base in size, lowest first. */
function digitsOf(value: Polynomial, base: bigint): Polynomial[] {
  const half = base / 2n;
  const digits: Polynomial[] = [];
  for (let rest = value; rest !== 0n;) {
    const digit = mapIntegers(rest, (n) => (((n % base) + base + half) % base) - half);
    digits.push(digit);
    rest = mapIntegers(subtract(rest, digit), (n) => n / base);
  }
  return digits;
}
