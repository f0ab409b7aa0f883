/**
 * Sums and products of forms. A sum is exact but for rounding. A product is expanded around a point, and what the
 * degree cannot hold is bounded by the operands' sizes.
 */
import { multiply, square } from '../arithmetic.js';
import { set } from '../interval.js';
import type { Form, Forms } from './forms.js';

/** Starts a sum at a constant, which may be off by two ulps. `addTerm` goes on with it, and `Forms.close` ends it. */
export function openSum(forms: Forms, constant: number): Form {
  const sum = forms.open();
  const error = 4 * Number.EPSILON * Math.abs(constant);
  forms.addConstant(sum, constant);
  set(forms.ranges, 2 * sum, constant - error, constant + error);
  return sum;
}

/** Adds coefficient × x to an open sum. The coefficient is finite and may be off by two ulps. */
export function addTerm(forms: Forms, sum: Form, coefficient: number, x: Form): void {
  if (coefficient === 0) return;
  forms.addMultiple(sum, x, coefficient);
  const { ranges } = forms;
  const least = coefficient * ranges[coefficient > 0 ? 2 * x : 2 * x + 1];
  const most = coefficient * ranges[coefficient > 0 ? 2 * x + 1 : 2 * x];
  const lower = ranges[2 * sum] + least;
  const upper = ranges[2 * sum + 1] + most;
  const down = lower - (Math.abs(lower) + 4 * Math.abs(least) + 1e-280) * Number.EPSILON;
  const up = upper + (Math.abs(upper) + 4 * Math.abs(most) + 1e-280) * Number.EPSILON;
  // An overflow towards the other end makes a NaN.
  ranges[2 * sum] = down === down ? down : -Infinity;
  ranges[2 * sum + 1] = up === up ? up : Infinity;
}

/** a × x + b × y, not yet closed. */
export function openCombination(forms: Forms, a: number, x: Form, b: number, y: Form): Form {
  const sum = openSum(forms, 0);
  addTerm(forms, sum, a, x);
  addTerm(forms, sum, b, y);
  return sum;
}

/** x × y. */
export function product(forms: Forms, x: Form, y: Form): Form {
  const result = forms.open();
  if (x === y) square(forms.ranges, 2 * result, 2 * x);
  else multiply(forms.ranges, 2 * result, 2 * x, 2 * y);
  const a = forms.middle(x);
  const b = forms.middle(y);
  // xy = bx + ay - ab + (x - a)(y - b), and the last term of a square is not negative.
  const rest = forms.reach(x, a) * forms.reach(y, b);
  const linearError = x === y ? rest / 2 : rest;
  if (forms.degree === 2 && forms.crossError(x, y) < linearError) {
    forms.addMultiple(result, x, forms.centre(y));
    forms.addDeviation(result, y, forms.centre(x));
    forms.addCrossTerm(result, x, y, 1);
  } else {
    forms.addMultiple(result, x, b);
    forms.addMultiple(result, y, a);
    forms.addConstant(result, -a * b);
    forms.addConstant(result, rest - linearError);
    forms.addError(result, linearError);
  }
  return forms.close(result);
}
