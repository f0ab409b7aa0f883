/**
 * Sums and products of forms. A sum is exact but for rounding. A product is expanded around a point, and what the
 * degree cannot hold is bounded by the operands' sizes.
 */
import { multiply, square } from '../arithmetic.js';
import type { Form, Forms } from './forms.js';

/** Starts a sum at a constant, which may be off by two ulps. `addTerm` goes on with it, and `closeSum` ends it. */
export function openSum(forms: Forms, constant: number): Form {
  const sum = forms.open();
  forms.addConstant(sum, constant);
  return sum;
}

/** Adds coefficient × x to the open sum. The coefficient is finite and may be off by two ulps. */
export function addTerm(forms: Forms, coefficient: number, x: Form): void {
  if (coefficient !== 0) forms.addDeviation(x, coefficient);
}

/** Adds up the terms' centres and ranges. Each end of the range is moved out by more than its roundings can lose. */
export function closeSum(forms: Forms, sum: Form): Form {
  const { ranges, operands, slopes, linkCount } = forms;
  let lower = forms.centre(sum);
  let upper = lower;
  let lowerMass = Math.abs(lower) + 1e-280;
  let upperMass = lowerMass;
  for (let link = forms.firstLink[sum]; link < linkCount; link++) {
    const slope = slopes[link];
    const x = operands[link];
    const least = slope * ranges[slope > 0 ? 2 * x : 2 * x + 1];
    const most = slope * ranges[slope > 0 ? 2 * x + 1 : 2 * x];
    lower += least;
    upper += most;
    lowerMass += Math.abs(least);
    upperMass += Math.abs(most);
    forms.addConstant(sum, slope * forms.centre(x));
  }
  const noise = (linkCount - forms.firstLink[sum] + 4) * Number.EPSILON;
  const error = forms.localErrors[sum];
  ranges[2 * sum] = lowerMass < Infinity ? lower - (noise * lowerMass + 2 * error) : -Infinity;
  ranges[2 * sum + 1] = upperMass < Infinity ? upper + (noise * upperMass + 2 * error) : Infinity;
  return forms.close(sum);
}

/** a × x + b × y. */
export function combination(forms: Forms, a: number, x: Form, b: number, y: Form): Form {
  const sum = openSum(forms, 0);
  addTerm(forms, a, x);
  addTerm(forms, b, y);
  return closeSum(forms, sum);
}

/** x × y. */
export function multiplyForms(forms: Forms, x: Form, y: Form): Form {
  const result = forms.open();
  if (x === y) square(forms.ranges, 2 * result, 2 * x);
  else multiply(forms.ranges, 2 * result, 2 * x, 2 * y);
  const a = forms.middle(x);
  const b = forms.middle(y);
  // xy = bx + ay - ab + (x - a)(y - b), and the last term of a square is not negative.
  const rest = forms.reach(x, a) * forms.reach(y, b);
  const linearError = x === y ? rest / 2 : rest;
  if (forms.crossError(x, y) < linearError) {
    forms.addMultiple(result, x, forms.centre(y));
    forms.addDeviation(y, forms.centre(x));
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
