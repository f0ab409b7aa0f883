/**
 * Splits from proofs (Dillig, Dillig and Aiken, "Cuts from proofs", 2009). Some linear forms are pinned to their current
 * values. If no integer point gives them those values, some sum with integer coefficients is pinned to a fraction, and
 * splitting on that sum removes the whole affine subspace, where splitting on variables would walk along it for ever.
 *
 * The sum is found as in Hermite's normal form. Euclid's algorithm on a form's coefficients changes the basis of the
 * integer lattice until the form has one coordinate left, which is then pinned too.
 */
import { Rational } from '@ksmt/linear';
import type { Summand } from '../row.js';

type Form = Map<number, Rational>;

/** Yields sums with integer coefficients over integer variables whose values follow from those of the given sums. */
export function* pinnedSums(
  sums: readonly (readonly Summand[])[],
  isInteger: (variable: number) => boolean,
  spend: (work: number) => void,
): Generator<Summand[]> {
  const forms = sums.map((sum): Form => new Map(sum.map(({ variable, coefficient }) => [variable, coefficient])));
  const coordinates = new Map<number, Form>();
  for (let form = forms.shift(); form; form = forms.shift()) {
    spend(1 + 0.05 * forms.length * form.size);
    const real = [...form.keys()].find((variable) => !isInteger(variable));
    if (real !== undefined) {
      for (const other of forms)
        addMultiple(
          other,
          form,
          other
            .get(real)
            ?.div(form.get(real) as Rational)
            .neg(),
        );
    } else if (form.size > 0) {
      while (form.size > 1) reduce(form, forms, coordinates, spend);
      const [pinned] = form.keys();
      for (const other of forms) other.delete(pinned);
      yield Array.from(coordinate(coordinates, pinned), ([variable, coefficient]) => ({ variable, coefficient }));
    }
  }
}

/** One round of Euclid: a·x + b·y becomes a·(x + q·y) + (b - q·a)·y, and x + q·y is the new coordinate x. */
function reduce(form: Form, others: Form[], coordinates: Map<number, Form>, spend: (work: number) => void): void {
  const [least, divisor] = [...form].reduce((a, b) => (b[1].abs().compare(a[1].abs()) < 0 ? b : a));
  const quotients: Form = new Map();
  for (const [variable, coefficient] of form) {
    if (variable === least) continue;
    const quotient = coefficient.div(divisor).add(Rational.of(1, 2)).floor();
    quotients.set(variable, quotient);
    addMultiple(coordinate(coordinates, least), coordinate(coordinates, variable), quotient);
  }
  for (const each of [form, ...others]) addMultiple(each, quotients, each.get(least)?.neg());
  spend(form.size + 0.05 * others.length);
}

/** A coordinate of the current basis, as a sum of the original variables. */
function coordinate(coordinates: Map<number, Form>, variable: number): Form {
  const form = coordinates.get(variable) ?? new Map([[variable, Rational.ONE]]);
  coordinates.set(variable, form);
  return form;
}

function addMultiple(target: Form, source: Form, factor: Rational | undefined): void {
  if (!factor) return;
  for (const [variable, coefficient] of source) {
    const sum = coefficient.mul(factor).add(target.get(variable) ?? Rational.ZERO);
    if (sum.isZero()) target.delete(variable);
    else target.set(variable, sum);
  }
}
