/** Terms as polynomials with rational coefficients. Whatever is no sum, product or whole power is an atom. */
import { add, indeterminate, isConstant, monomialsOf, Ring, scale, totalDegree, type Polynomial } from '@ksmt/algebra';
import { Rational } from '@ksmt/core';
import { Constant, Operation, type Meter, type Term } from '@ksmt/terms';

/** A polynomial over an integer that is not zero. */
export interface Quotient {
  readonly top: Polynomial;
  readonly bottom: bigint;
}

const MOST_ATOMS = 500;
const HIGHEST_DEGREE = 500;
const MOST_WORK = 2_000_000;

/** Each method throws a `RangeError` once the polynomials have grown too large. */
export class Polynomials {
  readonly ring: Ring;
  readonly atoms: Term[] = [];
  work = 0;
  private readonly numbers = new Map<string, number>();

  constructor(meter: Meter) {
    this.ring = new Ring((work) => {
      requireSmall((this.work += work) <= MOST_WORK);
      meter.spend(work);
    });
  }

  /** Atoms with the same key are the same. */
  atom(key: string, term: Term): Quotient {
    const number = this.numbers.get(key) ?? this.atoms.push(term) - 1;
    requireSmall(number < MOST_ATOMS);
    this.numbers.set(key, number);
    return { top: indeterminate(number), bottom: 1n };
  }

  /** The term's own operation on these operands, if the result is a polynomial. */
  apply(term: Term, operands: readonly Quotient[]): Quotient | undefined {
    if (term.op === 'constant') return quotientOf(term.value);
    if (term.op === '+') return this.#sum(operands);
    if (term.op === '-') return this.#sum(operands.map((p, i) => (i === 0 && operands.length > 1 ? p : negative(p))));
    if (term.op === '*') return this.#product(operands);
    const right = operands.length === 2 ? valueOf(operands[1]) : undefined;
    if (term.op === '/' && right && !right.isZero()) return this.#product([operands[0], quotientOf(right.inverse())]);
    if (term.op !== 'pow' || !right?.isInteger() || right.sign() < 0) return undefined;
    requireSmall(right.toNumber() <= HIGHEST_DEGREE);
    return this.#product(new Array<Quotient>(right.toNumber()).fill(operands[0]));
  }

  /** A sum of products of atoms. */
  termOf({ top, bottom }: Quotient): Term {
    const summands = monomialsOf(top).map(({ coefficient, powers }) => {
      const factors = [...powers].reverse().flatMap(([atom, power]) => new Array<Term>(power).fill(this.atoms[atom]));
      const constant = coefficient === bottom && factors.length > 0 ? [] : [Rational.of(coefficient, bottom)];
      return joined('*', [...constant.map((value) => new Constant(value)), ...factors]);
    });
    return summands.length === 0 ? new Constant(Rational.ZERO) : joined('+', summands);
  }

  #sum(summands: readonly Quotient[]): Quotient {
    return summands.reduce((p, q) => {
      const { numerator, denominator } = Rational.of(p.bottom, q.bottom);
      const top = add(this.ring.multiply(p.top, denominator), this.ring.multiply(q.top, numerator));
      return { top, bottom: p.bottom * denominator };
    }, quotientOf(Rational.ZERO));
  }

  #product(factors: readonly Quotient[]): Quotient {
    requireSmall(factors.reduce((degree, { top }) => degree + totalDegree(top), 0) <= HIGHEST_DEGREE);
    return factors.reduce(
      (p, q) => ({ top: this.ring.multiply(p.top, q.top), bottom: this.ring.multiply(p.bottom, q.bottom) as bigint }),
      quotientOf(Rational.ONE),
    );
  }
}

export function quotientOf({ numerator, denominator }: Rational): Quotient {
  return { top: numerator, bottom: denominator };
}

function valueOf({ top, bottom }: Quotient): Rational | undefined {
  return isConstant(top) ? Rational.of(top, bottom) : undefined;
}

function negative({ top, bottom }: Quotient): Quotient {
  return { top: scale(top, -1n), bottom };
}

function joined(op: '+' | '*', terms: readonly Term[]): Term {
  return terms.length === 1 ? terms[0] : new Operation(op, terms);
}

function requireSmall(isSmall: boolean): void {
  if (!isSmall) throw new RangeError('this polynomial is too large');
}
