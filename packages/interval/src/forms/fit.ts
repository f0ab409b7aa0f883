/**
 * A function of a form, by fitting a parabola or a chord to the function over the form's range.
 *
 * The parabola p interpolates f at the three Chebyshev nodes. Then f - p = ω(x) g(x), where the cubic ω vanishes at the
 * nodes and is largest at the ends of the range, and g is a third divided difference. Where the fourth derivative keeps
 * its sign g is monotone, so f - p is largest at an end, and two more samples measure it, even where derivatives blow
 * up, as that of √x does at 0. Elsewhere |g″| ≤ |f⁽⁵⁾|/60, so on a range of radius r, g leaves its chord by at most
 * |f⁽⁵⁾|r²/120, while |ω| ≤ r³/4. If p misses the nodes by ρ, interpolating that miss adds less than 4ρ.
 */
import { set } from '../interval.js';
import { KERNEL_ERROR } from '../kernels/accuracy.js';
import type { Curve } from './curves.js';
import { type Form, type Forms, SLACK } from './forms.js';

const CHEBYSHEV_NODE = 0.8660254037844386;

/** A range must be this wide for its size, so that rounding moves the nodes by under a thousandth of it. */
const NARROWEST = 4e-12;

/** Covers the effect of that on ω. */
const NODE_SLACK = 1.02;

/** curve(x). */
export function apply(forms: Forms, curve: Curve, x: Form): Form {
  const result = forms.open();
  const { ranges } = forms;
  curve.enclose(ranges, 2 * result, 2 * x);
  const from = Math.max(ranges[2 * x], curve.from);
  const to = Math.min(ranges[2 * x + 1], curve.to);
  const fits = to - from > NARROWEST * (Math.abs(from) + Math.abs(to)) + 1e-50 && to - from < 1e50;
  if (!fits || !Number.isFinite(forms.middle(result))) {
    forms.addDeviation(x, 0);
    return forms.closeFlat(result);
  }
  const chordError = curve.bulge ? Math.abs(curve.bulge(from, to)) / 2 : Infinity;
  const triesParabola = chordError > 0 && (forms.degree === 2 || chordError === Infinity);
  if (!triesParabola || !addParabola(forms, result, curve, x, chordError)) addChord(forms, result, curve, x);
  return forms.close(result);
}

/** Where in the scratch the samples lie, and a bound on their errors. */
const SAMPLES = 3;
const SAMPLE_ERROR = 2;

/** Replaces each of the points in the scratch by the curve's value there. */
function sample(scratch: Float64Array, curve: Curve, count: number): void {
  let error = 0;
  for (let at = SAMPLES; at < SAMPLES + count; at++) {
    if (curve.kernel) {
      scratch[at] = curve.kernel(scratch[at]);
      error = Math.max(error, KERNEL_ERROR * Math.abs(scratch[at]));
    } else {
      scratch[0] = scratch[1] = scratch[at];
      curve.enclose(scratch, 0, 0);
      scratch[at] = scratch[0];
      error = Math.max(error, scratch[1] - scratch[0]);
    }
  }
  scratch[SAMPLE_ERROR] = error;
}

/** Adds the chord, moved halfway to the top of the bulge. */
function addChord(forms: Forms, result: Form, curve: Curve, x: Form): void {
  const { ranges, scratch } = forms;
  const from = Math.max(ranges[2 * x], curve.from);
  const to = Math.min(ranges[2 * x + 1], curve.to);
  set(scratch, SAMPLES, from, to);
  sample(scratch, curve, 2);
  const first = scratch[SAMPLES];
  const last = scratch[SAMPLES + 1];
  const slope = (last - first) / (to - from);
  const bulge = curve.bulge ? curve.bulge(from, to) : Infinity;
  forms.addMultiple(result, x, slope);
  forms.addConstant(result, -slope * from);
  forms.addConstant(result, first + bulge / 2);
  forms.addError(
    result,
    (Math.abs(bulge) / 2) * (2 * SLACK - 1) +
      scratch[SAMPLE_ERROR] +
      4 * Number.EPSILON * (Math.abs(first) + Math.abs(last)),
  );
}

/** Adds the parabola, or the line nearest to it if that errs less, unless both err by more than `limit`. */
function addParabola(forms: Forms, result: Form, curve: Curve, x: Form, limit: number): boolean {
  const { ranges, scratch } = forms;
  const from = Math.max(ranges[2 * x], curve.from);
  const to = Math.min(ranges[2 * x + 1], curve.to);
  const middle = 0.5 * from + 0.5 * to;
  const radius = Math.max(to - middle, middle - from) * SLACK;
  const left = middle - CHEBYSHEV_NODE * radius;
  const right = middle + CHEBYSHEV_NODE * radius;
  set(scratch, SAMPLES, from, to);
  set(scratch, SAMPLES + 2, left, right);
  scratch[SAMPLES + 4] = middle;
  sample(scratch, curve, 5);
  const value = scratch[SAMPLES + 4];
  const leftSlope = (scratch[SAMPLES + 2] - value) / (left - middle);
  const rightSlope = (scratch[SAMPLES + 3] - value) / (right - middle);
  // p = value + slope × d + bend × d², for d = x - middle.
  const bend = (rightSlope - leftSlope) / (right - left);
  const slope = rightSlope - bend * (right - middle);
  const firstMiss = scratch[SAMPLES] - (value + (from - middle) * (slope + (from - middle) * bend));
  const lastMiss = scratch[SAMPLES + 1] - (value + (to - middle) * (slope + (to - middle) * bend));
  // p misses a node only by the sample's width and by a few roundings of its own terms.
  const noise =
    scratch[SAMPLE_ERROR] +
    16 * Number.EPSILON * (Math.abs(value) + radius * (Math.abs(slope) + radius * Math.abs(bend)));
  const square = radius * radius;
  const wobble = (curve.roughness(ranges, 2 * x, 2 * result) * square * square * radius) / 480;
  const error = NODE_SLACK * (Math.max(Math.abs(firstMiss), Math.abs(lastMiss)) + wobble) + 6 * noise;
  const crossError = forms.degree === 2 ? forms.crossError(x, x) : Infinity;
  if (limit < Infinity && !(error + Math.abs(bend) * Math.min(crossError, square / 2) < limit)) return false;

  forms.addConstant(result, value);
  forms.addError(result, error);
  if (crossError < square / 2) {
    const shift = forms.centre(x) - middle;
    const distance = Math.abs(shift) + radius;
    forms.addConstant(result, shift * (slope + shift * bend));
    forms.addDeviation(x, slope + 2 * shift * bend);
    forms.addCrossTerm(result, x, x, bend);
    forms.addError(result, 8 * Number.EPSILON * distance * (Math.abs(slope) + 2 * distance * Math.abs(bend)));
  } else {
    forms.addMultiple(result, x, slope);
    forms.addConstant(result, -slope * middle);
    forms.addConstant(result, (bend * square) / 2);
    forms.addError(result, (Math.abs(bend) * square) / 2);
  }
  return true;
}
