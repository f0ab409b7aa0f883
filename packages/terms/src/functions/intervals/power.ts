/** A power whose base is not negative, on intervals and on forms. */
import { applyCurve, CURVES, flatForm, type Form, type Forms, multiplyForms, pow, restrict, set } from '@ksmt/interval';

export function enclosePow(cells: Float64Array, result: number, x: number, y: number): void {
  set(cells, result, cells[x], cells[x + 1]);
  if (restrict(cells, result, 0, Infinity)) pow(cells, result, result, y);
}

export function powForm(forms: Forms, x: Form, y: Form): Form {
  if (!(forms.ranges[2 * x] > 0)) return flatForm(forms, enclosePow, x, y);
  return applyCurve(forms, CURVES.exp, multiplyForms(forms, y, applyCurve(forms, CURVES.log, x)));
}
