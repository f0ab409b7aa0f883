/** Products, quotients and remainders of polynomials, each charged for by the sizes of its operands before it runs. */
import { bitLength } from '@ksmt/linear';
import { add, coefficientsIn, fromCoefficients, indeterminate, isConstant } from './polynomial.js';
import { leadingInteger, levelOf, scale, subtract, type Polynomial } from './polynomial.js';

/** An estimate of the machine words in each of its integers. */
function wordsOf(p: Polynomial): number {
  const n = leadingInteger(p);
  return n === BigInt.asIntN(64, n) ? 1 : bitLength(n) / 64;
}

/** Its terms, and a little for each gap between them, which the lists hold too. */
function lengthOf(p: Polynomial): number {
  if (isConstant(p)) return p === 0n ? 0.2 : 1;
  let length = 0;
  for (const coefficient of p.coefficients) length += lengthOf(coefficient);
  return length;
}

function product(p: Polynomial, q: Polynomial): Polynomial {
  if (isConstant(p)) return scale(q, p);
  if (isConstant(q)) return scale(p, q);
  if (q.variable > p.variable) return product(q, p);
  const others = coefficientsIn(q, p.variable);
  const result = new Array<Polynomial>(p.coefficients.length + others.length - 1).fill(0n);
  p.coefficients.forEach((a, i) => {
    if (a !== 0n) others.forEach((b, j) => b === 0n || (result[i + j] = add(result[i + j], product(a, b))));
  });
  return { variable: p.variable, coefficients: result };
}

export class Ring {
  /** Is told of all work, in units of about a microsecond, and may throw to stop it. */
  readonly spend: (work: number) => void;

  constructor(spend: (work: number) => void = () => {}) {
    this.spend = spend;
  }

  /** Pays for so many passes over the polynomial. */
  charge(p: Polynomial, passes = 1): void {
    this.spend(passes * (0.3 + lengthOf(p) * (0.2 + wordsOf(p) / 40)));
  }

  multiply(p: Polynomial, q: Polynomial): Polynomial {
    if (p === 0n || q === 0n) return 0n;
    this.spend(0.3 + lengthOf(p) * lengthOf(q) * (0.2 + (wordsOf(p) * wordsOf(q)) / 400));
    return product(p, q);
  }

  power(p: Polynomial, exponent: number): Polynomial {
    if (exponent < 2) return exponent === 0 ? 1n : p;
    return this.multiply(this.power(p, exponent - 1), p);
  }

  /** The polynomial with these coefficients at top/bottom, times bottom to the highest degree. */
  horner(coefficients: readonly Polynomial[], top: Polynomial, bottom: Polynomial = 1n): Polynomial {
    let weight: Polynomial = 1n;
    return coefficients.reduceRight((total, coefficient) => {
      weight = this.multiply(weight, bottom);
      return add(this.multiply(total, top), weight === 1n ? coefficient : this.multiply(coefficient, weight));
    });
  }

  /** The polynomial with each variable v replaced by the variable names[v]. */
  rename(p: Polynomial, names: readonly number[]): Polynomial {
    if (isConstant(p)) return p;
    const coefficients = p.coefficients.map((coefficient) => this.rename(coefficient, names));
    return this.horner(coefficients, indeterminate(names[p.variable]));
  }

  /** The quotient, if the division leaves no remainder. */
  divide(p: Polynomial, q: Polynomial): Polynomial | undefined {
    if (p === 0n || q === 1n) return p;
    if (isConstant(p)) {
      if (!isConstant(q)) return undefined;
      this.spend(0.2 + (wordsOf(p) * wordsOf(q)) / 200);
      const quotient = p / q;
      return quotient * q === p ? quotient : undefined;
    }
    if (levelOf(q) > p.variable) return undefined;
    const divisor = coefficientsIn(q, p.variable);
    const degree = divisor.length - 1;
    const rest = [...p.coefficients];
    const quotient: Polynomial[] = [];
    this.spend(rest.length / 20);
    while (rest.length > degree) {
      const digit = this.divide(rest.pop()!, divisor[degree]);
      if (digit === undefined) return undefined;
      const shift = rest.length - degree;
      for (let i = 0; i < degree && digit !== 0n; i++) {
        rest[shift + i] = subtract(rest[shift + i], this.multiply(digit, divisor[i]));
      }
      quotient.push(digit);
    }
    return rest.every((coefficient) => coefficient === 0n)
      ? fromCoefficients(p.variable, quotient.reverse())
      : undefined;
  }

  /**
   * The remainder r of lᵏ·p = s·q + r as polynomials in the variable, where l is q's leading coefficient and
   * k = deg p - deg q + 1, or 0 if that is negative.
   */
  pseudoRemainder(p: Polynomial, q: Polynomial, variable: number): Polynomial {
    const divisor = coefficientsIn(q, variable);
    const degree = divisor.length - 1;
    let rest = [...coefficientsIn(p, variable)];
    if (rest.length <= degree) return p;
    while (rest.length > degree) {
      this.spend(rest.length / 20);
      const digit = scale(rest.pop()!, -1n);
      const shift = rest.length - degree;
      rest = rest.map((c, i) => add(this.multiply(c, divisor[degree]), this.multiply(digit, divisor[i - shift] ?? 0n)));
    }
    return levelOf(p) === variable && levelOf(q) === variable
      ? fromCoefficients(variable, rest)
      : this.horner(rest, indeterminate(variable));
  }
}
