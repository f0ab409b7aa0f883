/**
 * A function of a form, by fitting a cubic or a chord to the function over the form's range.
 *
 * The cubic p interpolates f at the four Chebyshev nodes. Then f - p = ω(x) g(x), where the quartic ω vanishes at the
 * nodes and is largest at the ends of the range, and g is a fourth divided difference. Where the fifth derivative keeps
 * its sign g is monotone, so f - p is largest at an end, and two more samples measure it, even where derivatives blow
 * up, as that of √x does at 0. Elsewhere |g″| ≤ |f⁽⁶⁾|/360, so on a range of radius r, g leaves its chord by at most
 * |f⁽⁶⁾|r²/720, while |ω| ≤ r⁴/8. If p misses the nodes by ρ, interpolating that miss adds less than 4ρ.
 */
import { set } from '../interval.js';
import { KERNEL_ERROR } from '../kernels/accuracy.js';
import type { Curve } from './curves.js';
import { type Form, type Forms, SLACK } from './forms.js';

/** cos(π/8) and cos(3π/8). */
const OUTER_NODE = 0.9238795325112867;
const INNER_NODE = 0.3826834323650898;

/** A range must be this wide for its size, so that rounding moves the nodes by under a thousandth of it. */
const NARROWEST = 4e-12;

/** Covers the effect of that on ω. */
const NODE_SLACK = 1.02;

/** curve(x). */
export function applyCurve(forms: Forms, curve: Curve, x: Form): Form {
  const result = forms.open();
  const { ranges } = forms;
  curve.enclose(ranges, 2 * result, 2 * x);
  const from = Math.max(ranges[2 * x], curve.from);
  const to = Math.min(ranges[2 * x + 1], curve.to);
  const fits = to - from > NARROWEST * (Math.abs(from) + Math.abs(to)) + 1e-40 && to - from < 1e40;
  if (!fits || !Number.isFinite(forms.middle(result))) {
    forms.addDeviation(x, 0);
    return forms.closeFlat(result);
  }
  const chordError = curve.bulge ? Math.abs(curve.bulge(from, to)) / 2 : Infinity;
  const triesCubic = chordError > 0 && (forms.degree >= 2 || chordError === Infinity);
  if (!triesCubic || !addCubic(forms, result, curve, x, chordError)) addChord(forms, result, curve, x);
  return forms.close(result);
}

/** The parts of the scratch, after one interval to work in. The cubic is in powers of t = (x - middle) / radius. */
const SAMPLE_ERROR = 2;
const SAMPLES = 3;
const PLACES = 9;
const CUBIC = 15;
const CUBIC_ERROR = 19;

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

/** Fits the cubic on middle ± radius, which is [from, to] widened for rounding. */
function interpolate(
  scratch: Float64Array,
  curve: Curve,
  from: number,
  to: number,
  middle: number,
  radius: number,
): void {
  set(scratch, SAMPLES, from, to);
  set(scratch, SAMPLES + 2, middle - OUTER_NODE * radius, middle + OUTER_NODE * radius);
  set(scratch, SAMPLES + 4, middle - INNER_NODE * radius, middle + INNER_NODE * radius);
  for (let i = 0; i < 6; i++) scratch[PLACES + i] = (scratch[SAMPLES + i] - middle) / radius;
  sample(scratch, curve, 6);
  // The even and the odd part are each a line in t², and the squares of the nodes differ by √½.
  const innerEven = (scratch[SAMPLES + 5] + scratch[SAMPLES + 4]) / 2;
  const innerOdd = (scratch[SAMPLES + 5] - scratch[SAMPLES + 4]) / (2 * INNER_NODE);
  const a2 = ((scratch[SAMPLES + 3] + scratch[SAMPLES + 2]) / 2 - innerEven) * Math.SQRT2;
  const a3 = ((scratch[SAMPLES + 3] - scratch[SAMPLES + 2]) / (2 * OUTER_NODE) - innerOdd) * Math.SQRT2;
  const a0 = innerEven - a2 * INNER_NODE * INNER_NODE;
  const a1 = innerOdd - a3 * INNER_NODE * INNER_NODE;
  let endMiss = 0;
  let nodeMiss = 0;
  for (let i = 0; i < 6; i++) {
    const t = scratch[PLACES + i];
    const miss = Math.abs(scratch[SAMPLES + i] - (a0 + t * (a1 + t * (a2 + t * a3))));
    if (i < 2) endMiss = Math.max(endMiss, miss);
    else nodeMiss = Math.max(nodeMiss, miss);
  }
  const noise =
    scratch[SAMPLE_ERROR] + 8 * Number.EPSILON * (Math.abs(a0) + Math.abs(a1) + Math.abs(a2) + Math.abs(a3));
  set(scratch, CUBIC, a0, a1);
  set(scratch, CUBIC + 2, a2, a3);
  scratch[CUBIC_ERROR] = NODE_SLACK * endMiss + 4 * nodeMiss + 6 * noise;
}

/**
 * Adds the cubic, unless it errs by more than `limit`. A power that the form would hold badly or not at all gives way
 * to lower ones: t³ is within 1/4 of 3t/4, and t² within 1/2 of 1/2.
 */
function addCubic(forms: Forms, result: Form, curve: Curve, x: Form, limit: number): boolean {
  const { ranges, scratch } = forms;
  const from = Math.max(ranges[2 * x], curve.from);
  const to = Math.min(ranges[2 * x + 1], curve.to);
  const middle = 0.5 * from + 0.5 * to;
  const radius = Math.max(to - middle, middle - from) * SLACK;
  interpolate(scratch, curve, from, to, middle, radius);
  const square = radius * radius;
  const cube = square * radius;
  const squareLoss = Math.min(forms.crossError(x, x) / square, 1 / 2);
  const cubeLoss = squareLoss < 1 / 2 ? Math.min(forms.cubeError(x) / cube, 1 / 4) : 1 / 4;
  const error = scratch[CUBIC_ERROR] + (NODE_SLACK * curve.roughness(ranges, 2 * x, 2 * result) * cube * cube) / 5760;
  if (
    limit < Infinity &&
    !(error + Math.abs(scratch[CUBIC + 2]) * squareLoss + Math.abs(scratch[CUBIC + 3]) * cubeLoss < limit)
  )
    return false;

  const a3 = cubeLoss < 1 / 4 ? scratch[CUBIC + 3] : 0;
  const a2 = squareLoss < 1 / 2 ? scratch[CUBIC + 2] : 0;
  const droppedCube = scratch[CUBIC + 3] - a3;
  const droppedSquare = scratch[CUBIC + 2] - a2;
  const a1 = scratch[CUBIC + 1] + 0.75 * droppedCube;
  const a0 = scratch[CUBIC] + 0.5 * droppedSquare;
  // The powers are moved to the form's own centre, at t = shift. No term of that is larger than one of p at `far`.
  const shift = (forms.centre(x) - middle) / radius;
  const far = 2 * Math.abs(shift) + 1;
  const noise = 16 * Number.EPSILON * (Math.abs(a0) + far * (Math.abs(a1) + far * (Math.abs(a2) + far * Math.abs(a3))));
  forms.addConstant(result, a0 + shift * (a1 + shift * (a2 + shift * a3)));
  forms.addError(result, error + Math.abs(droppedCube) / 4 + Math.abs(droppedSquare) / 2 + noise);
  forms.addDeviation(x, (a1 + shift * (2 * a2 + 3 * shift * a3)) / radius);
  if (a2 !== 0 || a3 !== 0) forms.addCrossTerm(result, x, x, (a2 + 3 * shift * a3) / square);
  if (a3 !== 0) forms.addCubeTerm(result, x, a3 / cube);
  return true;
}
