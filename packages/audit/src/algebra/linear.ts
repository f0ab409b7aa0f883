/**
 * Refutes clauses of facts with each monomial read as a variable of its own: a plain simplex (Dutertre and de Moura, 2006;
 * Bland's rule) under case splits on the clauses that its model violates. The constant 1 is read as a positive variable
 * too. That makes every fact homogeneous, so a solution can be scaled up, and "> 0" may be written "≥ 1".
 */
import { Rational } from '@ksmt/linear';
import { ANY, NEGATIVE, normalise, only, POSITIVE, ZERO, type Alternatives, type Fact, type Signs } from './facts.js';
import { addTerm, constant, type Polynomial } from './polynomial.js';
import type { Spend } from './ring.js';

/** The signs are an interval, so never "not zero". */
interface Bound {
  readonly variable: string;
  readonly signs: Signs;
}

const MAX_DEPTH = 200;

export function refuteLinearly(clauses: readonly Alternatives[], spend: Spend): boolean {
  const tableau = new Tableau(spend);
  const cases = [[{ polynomial: constant(1), signs: POSITIVE }], ...clauses].map((clause) =>
    clause.flatMap((alternative) => tableau.boundsFor(alternative)),
  );
  const allowed = new Map<string, Signs>();
  for (const [first] of cases.filter((clause) => clause.length === 1)) {
    allowed.set(first.variable, first.signs & (allowed.get(first.variable) ?? ANY));
  }
  return (
    [...allowed.values()].includes(0) ||
    refute(
      tableau,
      cases.filter((clause) => clause.length !== 1),
      allowed,
      0,
    )
  );
}

function refute(
  tableau: Tableau,
  clauses: readonly Bound[][],
  allowed: ReadonlyMap<string, Signs>,
  depth: number,
): boolean {
  if (!tableau.satisfy(allowed)) return true;
  tableau.spend(clauses.length / 4);
  const within = ({ variable, signs }: Bound): Signs => signs & (allowed.get(variable) ?? ANY);
  let shortest: Bound[] | undefined;
  for (const clause of clauses) {
    if (clause.some(({ variable, signs }) => signs & only(tableau.valueOf(variable).sign()))) continue;
    const open = clause.filter(within);
    if (!shortest || open.length < shortest.length) shortest = open;
  }
  if (!shortest || depth > MAX_DEPTH) return false;
  return shortest.every((bound) =>
    refute(tableau, clauses, new Map(allowed).set(bound.variable, within(bound)), depth + 1),
  );
}

class Tableau {
  readonly spend: Spend;
  /** Each basic variable as a combination of the others. */
  private readonly rows = new Map<string, Map<string, Rational>>();
  /** The values of the others, where they are not zero. */
  private readonly values = new Map<string, Rational>();

  constructor(spend: Spend) {
    this.spend = spend;
  }

  /** The fact as one or two alternatives. All facts are entered before the first pivot. */
  boundsFor(fact: Fact): Bound[] {
    const { polynomial, signs, key } = normalise(fact);
    this.spend(3 * polynomial.size);
    // A key ends in a coefficient or is empty, so with this mark it is no monomial.
    const variable = polynomial.size === 1 ? [...polynomial.keys()][0] : `${key}.`;
    if (polynomial.size !== 1) this.rows.set(variable, new Map(polynomial));
    const parts = signs === (NEGATIVE | POSITIVE) ? [NEGATIVE, POSITIVE] : [signs];
    return parts.map((part) => ({ variable, signs: part }));
  }

  valueOf(variable: string): Rational {
    const row = this.rows.get(variable);
    if (!row) return this.values.get(variable) ?? Rational.ZERO;
    let sum = Rational.ZERO;
    for (const [other, coefficient] of row) sum = sum.add(coefficient.mul(this.values.get(other) ?? Rational.ZERO));
    this.spend(row.size / 4);
    return sum;
  }

  /** Moves to values within the bounds, if there are any. */
  satisfy(allowed: ReadonlyMap<string, Signs>): boolean {
    const order = [...allowed.keys()].sort();
    const repair = (variable: string): Rational | undefined =>
      nearest(this.valueOf(variable), allowed.get(variable) ?? ANY);
    for (const variable of order) {
      const value = this.rows.has(variable) ? undefined : repair(variable);
      if (value) this.values.set(variable, value);
    }
    for (;;) {
      const basic = order.find((variable) => this.rows.has(variable) && repair(variable));
      if (basic === undefined) return true;
      const target = repair(basic) as Rational;
      const direction = target.compare(this.valueOf(basic));
      const row = this.rows.get(basic) as Polynomial;
      const entering = [...row.keys()].sort().find((variable) => {
        const move = direction * (row.get(variable) as Rational).sign();
        const limit = limitOf(allowed.get(variable) ?? ANY, move);
        return !limit || !limit.equals(this.valueOf(variable));
      });
      if (entering === undefined) return false;
      this.pivot(basic, entering);
      this.values.set(basic, target);
    }
  }

  private pivot(leaving: string, entering: string): void {
    const row = this.rows.get(leaving) as Map<string, Rational>;
    const inverse = (row.get(entering) as Rational).inverse();
    row.delete(entering);
    const solved = new Map(Array.from(row, ([variable, coefficient]) => [variable, coefficient.mul(inverse).neg()]));
    solved.set(leaving, inverse);
    this.rows.delete(leaving);
    for (const other of this.rows.values()) {
      const factor = other.get(entering);
      if (!factor) continue;
      this.spend(solved.size * (0.5 + factor.bitLength() / 30));
      other.delete(entering);
      for (const [variable, coefficient] of solved) addTerm(other, variable, coefficient.mul(factor));
    }
    this.rows.set(entering, solved);
  }
}

/** The last value with one of the signs, going up (1) or down (-1); undefined if there is no end. */
function limitOf(signs: Signs, direction: number): Rational | undefined {
  if (signs & only(direction)) return undefined;
  return signs & ZERO ? Rational.ZERO : Rational.of(-direction);
}

/** The bound that a value has passed, if any. */
function nearest(value: Rational, signs: Signs): Rational | undefined {
  const [lower, upper] = [limitOf(signs, -1), limitOf(signs, 1)];
  if (lower && value.compare(lower) < 0) return lower;
  return upper && value.compare(upper) > 0 ? upper : undefined;
}
