/**
 * Polynomials with integer coefficients in numbered variables, held recursively: a polynomial is a list of coefficients
 * of its highest variable, each a polynomial in lower ones. The form is canonical, and it is the view that elimination
 * takes. This file has the operations that take linear time; the costly ones are in `Ring`.
 */
import { absolute, gcd, type Rational } from '@ksmt/linear';

export type Polynomial = bigint | Proper;

/** The operations recurse as deep as a polynomial has variables. Any stack has room for twice this many. */
export const MAX_VARIABLES = 600;

/** A polynomial that is not constant. Coefficients run from degree 0 upwards, and the last is not zero. */
export interface Proper {
  readonly variable: number;
  readonly coefficients: readonly Polynomial[];
}

export function isConstant(p: Polynomial): p is bigint {
  return typeof p === 'bigint';
}

export function indeterminate(variable: number): Proper {
  return { variable, coefficients: [0n, 1n] };
}

/** The coefficients must be in lower variables. The array is kept. */
export function fromCoefficients(variable: number, coefficients: Polynomial[]): Polynomial {
  while (coefficients.at(-1) === 0n) coefficients.pop();
  return coefficients.length > 1 ? { variable, coefficients } : (coefficients[0] ?? 0n);
}

/** The highest variable, or -1. */
export function levelOf(p: Polynomial): number {
  return isConstant(p) ? -1 : p.variable;
}

function mapCoefficients(p: Proper, map: (coefficient: Polynomial, degree: number) => Polynomial): Polynomial {
  return fromCoefficients(p.variable, p.coefficients.map(map));
}

export function mapIntegers(p: Polynomial, map: (integer: bigint) => bigint): Polynomial {
  return isConstant(p) ? map(p) : mapCoefficients(p, (coefficient) => mapIntegers(coefficient, map));
}

function foldIntegers<T>(p: Polynomial, fold: (total: T, integer: bigint) => T, start: T): T {
  if (isConstant(p)) return p === 0n ? start : fold(start, p);
  let total = start;
  for (const coefficient of p.coefficients) total = foldIntegers(coefficient, fold, total);
  return total;
}

export function countTerms(p: Polynomial): number {
  return foldIntegers(p, (count) => count + 1, 0);
}

export function largestInteger(p: Polynomial): bigint {
  return foldIntegers(p, (largest, n) => (absolute(n) > largest ? absolute(n) : largest), 0n);
}

export function scale(p: Polynomial, factor: bigint): Polynomial {
  if (isConstant(p)) return p * factor;
  return factor === 1n ? p : mapIntegers(p, (n) => n * factor);
}

export function add(p: Polynomial, q: Polynomial): Polynomial {
  if (isConstant(p)) return isConstant(q) ? p + q : add(q, p);
  if (q === 0n) return p;
  if (levelOf(q) > p.variable) return add(q, p);
  const sum = [...p.coefficients];
  coefficientsIn(q, p.variable).forEach((coefficient, i) => (sum[i] = add(sum[i] ?? 0n, coefficient)));
  return fromCoefficients(p.variable, sum);
}

export function subtract(p: Polynomial, q: Polynomial): Polynomial {
  return add(p, scale(q, -1n));
}

/** The polynomial as one in any of its variables. */
export function coefficientsIn(p: Polynomial, variable: number): readonly Polynomial[] {
  if (isConstant(p) || p.variable < variable) return [p];
  if (p.variable === variable) return p.coefficients;
  const rows = p.coefficients.map((coefficient) => coefficientsIn(coefficient, variable));
  const length = Math.max(...rows.map((row) => row.length));
  return Array.from({ length }, (_, i) => mapCoefficients(p, (_, j) => rows[j][i] ?? 0n));
}

export function degreeIn(p: Polynomial, variable: number): number {
  if (isConstant(p) || p.variable < variable) return 0;
  if (p.variable === variable) return p.coefficients.length - 1;
  return p.coefficients.reduce((degree: number, coefficient) => Math.max(degree, degreeIn(coefficient, variable)), 0);
}

export function totalDegree(p: Polynomial): number {
  return isConstant(p) ? 0 : Math.max(...p.coefficients.map((c, i) => (c === 0n ? 0 : i + totalDegree(c))));
}

/** The degree in each variable that occurs. */
export function degreesOf(p: Polynomial, degrees = new Map<number, number>()): Map<number, number> {
  if (isConstant(p)) return degrees;
  degrees.set(p.variable, Math.max(degrees.get(p.variable) ?? 0, p.coefficients.length - 1));
  for (const coefficient of p.coefficients) degreesOf(coefficient, degrees);
  return degrees;
}

export function leadingCoefficient(p: Proper): Polynomial {
  return p.coefficients.at(-1)!;
}

export function leadingInteger(p: Polynomial): bigint {
  while (!isConstant(p)) p = leadingCoefficient(p);
  return p;
}

export function derivative(p: Polynomial, variable: number): Polynomial {
  if (isConstant(p) || p.variable < variable) return 0n;
  if (p.variable > variable) return mapCoefficients(p, (coefficient) => derivative(coefficient, variable));
  const coefficients = p.coefficients.slice(1).map((coefficient, i) => scale(coefficient, BigInt(i + 1)));
  return fromCoefficients(variable, coefficients);
}

export function integerContent(p: Polynomial): bigint {
  return foldIntegers(p, (divisor, n) => (divisor === 1n ? 1n : gcd(divisor, n)), 0n);
}

/** The polynomial over the greatest positive integer that divides it. */
export function primitive(p: Polynomial): Polynomial {
  const content = integerContent(p);
  return content > 1n ? mapIntegers(p, (n) => n / content) : p;
}

/** The one primitive multiple with a positive leading integer. */
export function normalise(p: Polynomial): Polynomial {
  return scale(primitive(p), leadingInteger(p) < 0n ? -1n : 1n);
}

/** The polynomial at this value of one variable, times a power of the value's denominator. */
export function evaluate(p: Polynomial, variable: number, { numerator, denominator }: Rational): Polynomial {
  const degree = degreeIn(p, variable);
  if (degree === 0) return p;
  const powers = [1n];
  for (let i = 0; i < degree; i++) powers.push(powers[i] * denominator);
  const visit = (q: Polynomial): Polynomial =>
    !isConstant(q) && q.variable > variable
      ? mapCoefficients(q, visit)
      : coefficientsIn(q, variable).reduceRight(
          (total, coefficient, i) => add(scale(total, numerator), scale(coefficient, powers[degree - i])),
          0n,
        );
  return visit(p);
}

export function keyOf(p: Polynomial): string {
  return isConstant(p) ? p.toString(32) : `${p.variable}(${p.coefficients.map(keyOf).join()})`;
}
