/** Linear atoms over named variables. As in the paper, an atom has a truth value only once all its variables have values. */
import { Rational } from '../rational/rational.js';
import { negate, type Relation, signSatisfies } from '../relation.js';
import { readAtom, writeAtom } from './notation.js';

/** Values for some of the variables. */
export type Assignment = ReadonlyMap<string, Rational>;

/** The constraint `Σ coefficient · variable + constant ⋄ 0`. */
export class Atom {
  /** None of them is zero. */
  readonly coefficients: ReadonlyMap<string, Rational>;
  readonly constant: Rational;
  readonly relation: Relation;

  /** The coefficients of a variable that is named more than once are added. */
  constructor(coefficients: Iterable<readonly [string, Rational]>, constant: Rational, relation: Relation) {
    if (!negate(relation)) throw new TypeError(`${relation} is not one of the relations < <= = != >= >`);
    const totals = new Map<string, Rational>();
    for (const [variable, coefficient] of coefficients) {
      const total = coefficient.add(totals.get(variable) ?? Rational.ZERO);
      if (total.isZero()) totals.delete(variable);
      else totals.set(variable, total);
    }
    this.coefficients = totals;
    this.constant = constant;
    this.relation = relation;
  }

  /** Reads a comparison of two sums, such as `x/4 + 1 <= 2*y`. */
  static parse(text: string): Atom {
    return new Atom(...readAtom(text, 0, text.length));
  }

  negate(): Atom {
    return new Atom(this.coefficients, this.constant, negate(this.relation));
  }

  /** Whether the atom holds; undefined if one of its variables has no value. */
  evaluate(assignment: Assignment): boolean | undefined {
    const value = partialSum(this, assignment);
    return value && signSatisfies(value.sign(), this.relation);
  }

  toString(): string {
    return writeAtom(this.coefficients, this.constant, this.relation);
  }
}

/** The value of an atom's sum, leaving out one variable if asked; undefined if another has no value. */
export function partialSum(atom: Atom, assignment: Assignment, without?: string): Rational | undefined {
  let sum = atom.constant;
  for (const [variable, coefficient] of atom.coefficients) {
    if (variable === without) continue;
    const value = assignment.get(variable);
    if (!value) return undefined;
    sum = sum.add(coefficient.mul(value));
  }
  return sum;
}
