/**
 * The other functions of two forms, each rewritten so that what the operands have in common cancels in a sum before
 * anything is approximated.
 */
import { atan2 } from '../angles.js';
import { divide, max, min } from '../arithmetic.js';
import { type BinaryOperation, mignitude, restrict, set } from '../interval.js';
import { addTerm, closeSum, combination, openSum, multiplyForms } from './arithmetic.js';
import { CURVES } from './curves.js';
import { applyCurve } from './fit.js';
import type { Form, Forms } from './forms.js';

/** operation(x, y) as nothing but its range. */
export function flatForm(forms: Forms, operation: BinaryOperation, x: Form, y: Form): Form {
  const result = forms.open();
  operation(forms.ranges, 2 * result, 2 * x, 2 * y);
  forms.addDeviation(x, 0);
  forms.addDeviation(y, 0);
  return forms.closeFlat(result);
}

/** Narrows the range of a form whose value is operation(x, y) by that of the operation on intervals. */
function within(forms: Forms, result: Form, operation: BinaryOperation, x: Form, y: Form): Form {
  const { ranges } = forms;
  const lower = ranges[2 * result];
  const upper = ranges[2 * result + 1];
  operation(ranges, 2 * result, 2 * x, 2 * y);
  restrict(ranges, 2 * result, lower, upper);
  return result;
}

/** x / y = q + (x - qy) / y, for a typical quotient q. */
export function divideForms(forms: Forms, x: Form, y: Form): Form {
  const typical = forms.middle(x) / forms.middle(y);
  if (mignitude(forms.ranges, 2 * y) === 0 || !Number.isFinite(typical)) return flatForm(forms, divide, x, y);
  const remainder = combination(forms, 1, x, -typical, y);
  const correction = multiplyForms(forms, remainder, applyCurve(forms, CURVES.reciprocal, y));
  const result = openSum(forms, typical);
  addTerm(forms, 1, correction);
  return within(forms, closeSum(forms, result), divide, x, y);
}

/**
 * The angle of (x, y). The plane is turned until a typical point (a, b) lies on the positive axis, where the angle is
 * a small arctangent. The two angles add up if the points keep to a half-plane that the branch cut does not cross.
 */
export function angleOfForms(forms: Forms, y: Form, x: Form): Form {
  const size = Math.abs(forms.middle(x)) + Math.abs(forms.middle(y));
  const a = forms.middle(x) / size;
  const b = forms.middle(y) / size;
  const avoidsCut = forms.ranges[2 * x] >= 0 || forms.ranges[2 * y] >= 0 || (forms.ranges[2 * y + 1] < 0 && b < 0);
  if (!avoidsCut || !(size > 1e-50 && size < 1e50)) return flatForm(forms, atan2, y, x);
  const along = combination(forms, a, x, b, y);
  if (!(forms.ranges[2 * along] > 0)) return flatForm(forms, atan2, y, x);
  const across = combination(forms, a, y, -b, x);
  const turn = applyCurve(
    forms,
    CURVES.atan,
    multiplyForms(forms, across, applyCurve(forms, CURVES.reciprocal, along)),
  );
  const { scratch } = forms;
  set(scratch, 0, b, b);
  set(scratch, 2, a, a);
  atan2(scratch, 0, 0, 2);
  const result = openSum(forms, scratch[0]);
  forms.addError(result, scratch[1] - scratch[0]);
  addTerm(forms, 1, turn);
  return within(forms, closeSum(forms, result), atan2, y, x);
}

/** (x + y + sign × |x - y|) / 2: the larger for the sign 1, the smaller for -1. */
export function extremeOfForms(forms: Forms, sign: -1 | 1, x: Form, y: Form): Form {
  if (forms.ranges[2 * x] >= forms.ranges[2 * y + 1]) return sign > 0 ? x : y;
  if (forms.ranges[2 * y] >= forms.ranges[2 * x + 1]) return sign > 0 ? y : x;
  const distance = applyCurve(forms, CURVES.abs, combination(forms, 1, x, -1, y));
  const result = openSum(forms, 0);
  addTerm(forms, 0.5, x);
  addTerm(forms, 0.5, y);
  addTerm(forms, sign / 2, distance);
  return within(forms, closeSum(forms, result), sign > 0 ? max : min, x, y);
}
