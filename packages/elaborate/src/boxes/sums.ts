/** Weighted sums of the hypotheses' slacks on one box, and what their forms suggest. */
import type { Box, Boxes, Form, Weights } from '@ksmt/check/kernel';
import { Multipliers } from '@ksmt/linearise';

export interface Sum {
  readonly weights: Weights;
  readonly form: Form;
}

type Forms = NonNullable<Box['expansion']>['forms'];

/** A bound on how far the polynomial strays from its constant. */
export const spreadOf = ({ mass, norms }: Form): number => mass - norms[0];

/** The part of the form's values that is negative, if they were spread evenly. */
export function failingShare(form: Form): number {
  const share = 0.5 - form.coefficients[0] / (2 * (spreadOf(form) + form.error));
  return Number.isNaN(share) ? 0.5 : Math.min(Math.max(share, 0), 1);
}

/** Whether the form may be negative somewhere even with its error added. */
export const isLive = (form: Form): boolean => form.coefficients[0] + form.error < spreadOf(form);

/** The sum that is hardest to keep from being negative, by a linear programme over the linear parts. */
export function combine(boxes: Boxes, box: Box, rows: readonly Sum[], spend: (work: number) => void): Sum | undefined {
  const dimension = boxes.program.variables.length;
  const [programme, slopes] = [new Multipliers(rows.length, dimension), new Float64Array(dimension)];
  const scales = rows.map(({ form }) => 1 / (spreadOf(form) + form.error + form.norms[0]));
  for (const [i, { form }] of rows.entries()) {
    for (let v = 0; v < dimension; v++) slopes[v] = -form.coefficients[1 + v];
    const lift = form.error + (spreadOf(form) - form.norms[1]) / 4;
    programme.setRow(i, -form.coefficients[0] - lift, slopes, scales[i]);
  }
  programme.solve(rows.length);
  spend(programme.work / 300);
  const found = rows.map((_, i) => (programme.weights[i] > 1e-7 ? programme.weights[i] * scales[i] : 0));
  const largest = Math.max(...found);
  // Terms cancel only as far as the weights are right, so those of exact forms need more digits.
  const precision = Math.min(
    ...rows.map(({ form }, i) => (found[i] > 0 ? (spreadOf(form) - form.norms[1] + form.error) * scales[i] : 1)),
  );
  const digits = Math.min(Math.max(Math.ceil(1 - Math.log10(precision)), 2), 17);
  const weights = rows
    .map((row, i) => [row.weights[0][0], Number((found[i] / largest).toPrecision(digits))] as const)
    .filter(([, weight]) => weight > 0 && weight < Infinity);
  return weights.length > 1 ? { weights, form: boxes.slack(box, weights) } : undefined;
}

const WHOLE = { low: -1, high: 1 };

/** The share of a side, from its end at ±1, on which the form is negative; or 0 if that is less than `least`. */
export function negativeShare(forms: Forms, form: Form, variable: number, end: number, least: number): number {
  const part = Array.from({ length: variable + 1 }, () => WHOLE);
  const isNegative = (share: number): boolean => {
    part[variable] = end < 0 ? { low: -1, high: 2 * share - 1 } : { low: 1 - 2 * share, high: 1 };
    return forms.ceiling(forms.restrict(form, part)) < 0;
  };
  if (!isNegative(least)) return 0;
  let [good, bad] = [least, 1];
  for (let step = 0; step < 12 && bad - good > 0.15 * (1 - good); step++) {
    const share = (good + bad) / 2;
    if (isNegative(share)) good = share;
    else bad = share;
  }
  return good;
}

/** About the greatest value of the polynomial, by ascent along one variable after another. */
export function peakOf({ monomials }: Forms, { coefficients }: Form, dimension: number): number {
  const at = Array.from({ length: dimension }, (_, v) => Math.sign(coefficients[1 + v]));
  let peak = -Infinity;
  for (let step = 0; step < 2 * dimension; step++) {
    const [v, powers] = [step % dimension, [0, 0, 0, 0, 0]];
    for (let i = 0; i < monomials.length; i++) {
      let [value, exponent] = [coefficients[i], 0];
      for (const each of monomials[i]) {
        if (each === v) exponent++;
        else value *= at[each];
      }
      powers[exponent] += value;
    }
    const top = Math.min(Math.max(-powers[1] / (2 * powers[2]) || 0, -1), 1);
    for (const t of [-1, 1, top]) {
      const value = powers.reduceRight((total, power) => total * t + power);
      if (value > peak) [peak, at[v]] = [value, t];
    }
  }
  return peak;
}
