/**
 * A basis of the integer lattice that suits some linear forms, as in Hermite's normal form. Euclid's algorithm on a
 * form's coefficients changes the basis until the form has one coordinate left, which the form's value then pins.
 *
 * If a pinned coordinate is a fraction, no integer point gives the forms their values, and splitting on it removes the
 * whole affine subspace, where splitting on variables would walk along it for ever (Dillig, Dillig and Aiken, "Cuts from
 * proofs", 2009). If none is, rounding the other coordinates gives an integer point at which the forms keep their values.
 */
import { Rational } from '@ksmt/linear';
import type { Summand } from '../row.js';

type Form = Map<number, Rational>;

export class Lattice {
  /** Sums with integer coefficients over integer variables, whose values follow from those of the forms. */
  readonly pinned: Summand[][] = [];
  /** Each coordinate in terms of the variables, and each variable in terms of the coordinates. */
  private readonly coordinates = new Map<number, Form>();
  private readonly variables = new Map<number, Form>();
  private readonly spend: (work: number) => void;

  constructor(sums: readonly (readonly Summand[])[], integers: ReadonlySet<number>, spend: (work: number) => void) {
    this.spend = spend;
    const forms = sums.map((sum): Form => new Map(sum.map(({ variable, coefficient }) => [variable, coefficient])));
    for (let form = forms.shift(); form; form = forms.shift()) {
      spend(1 + 0.05 * forms.length * form.size);
      const real = [...form.keys()].find((variable) => !integers.has(variable));
      if (real !== undefined) eliminate(real, form, forms);
      else if (form.size > 0) this.#pin(form, forms);
    }
  }

  /** The value of a variable once every coordinate is rounded. */
  round(variable: number, valueOf: (variable: number) => Rational): Rational {
    const coordinate = (index: number): Rational => nearest(evaluate(entry(this.coordinates, index), valueOf));
    return evaluate(entry(this.variables, variable), coordinate);
  }

  #pin(form: Form, others: readonly Form[]): void {
    while (form.size > 1) this.#reduce(form, others);
    const [index] = form.keys();
    for (const other of others) other.delete(index);
    this.pinned.push(
      Array.from(entry(this.coordinates, index), ([variable, coefficient]) => ({ variable, coefficient })),
    );
  }

  /** One round of Euclid: a·x + b·y becomes a·(x + q·y) + (b - q·a)·y, and x + q·y is the new coordinate x. */
  #reduce(form: Form, others: readonly Form[]): void {
    const [least, divisor] = [...form].reduce((a, b) => (b[1].abs().compare(a[1].abs()) < 0 ? b : a));
    const quotients: Form = new Map();
    for (const [index, coefficient] of form) {
      if (index === least) continue;
      const quotient = nearest(coefficient.div(divisor));
      quotients.set(index, quotient);
      addMultiple(entry(this.coordinates, least), entry(this.coordinates, index), quotient);
    }
    entry(this.variables, least);
    const affected = [form, ...others, ...this.variables.values()].filter((each) => each.has(least));
    for (const each of affected) addMultiple(each, quotients, (each.get(least) as Rational).neg());
    this.spend(0.5 * form.size * (1 + affected.length) + 0.05 * (others.length + this.variables.size));
  }
}

export function nearest(value: Rational): Rational {
  return value.add(Rational.of(1, 2)).floor();
}

/** A form with a real variable pins no integer: the real one can make up for any change. */
function eliminate(real: number, form: Form, others: readonly Form[]): void {
  const divisor = (form.get(real) as Rational).neg();
  for (const other of others) if (other.has(real)) addMultiple(other, form, (other.get(real) as Rational).div(divisor));
}

/** A row of a matrix that starts as the identity. */
function entry(matrix: Map<number, Form>, index: number): Form {
  const form = matrix.get(index) ?? new Map([[index, Rational.ONE]]);
  matrix.set(index, form);
  return form;
}

function evaluate(form: Form, valueOf: (index: number) => Rational): Rational {
  return [...form].reduce((total, [index, coefficient]) => total.add(coefficient.mul(valueOf(index))), Rational.ZERO);
}

function addMultiple(target: Form, source: Form, factor: Rational): void {
  for (const [index, coefficient] of source) {
    const sum = coefficient.mul(factor).add(target.get(index) ?? Rational.ZERO);
    if (sum.isZero()) target.delete(index);
    else target.set(index, sum);
  }
}
