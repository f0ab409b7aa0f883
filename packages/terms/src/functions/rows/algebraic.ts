/** Roots, and the functions that are linear in pieces. */
import { CURVES, extremeOfForms, max, min, square } from '@ksmt/interval';
import * as inverse from '../intervals/inverses.js';
import { ALL, FROM_ZERO, rows } from '../primitive.js';

export const ALGEBRAIC = rows({
  sqrt: {
    domain: [FROM_ZERO],
    range: FROM_ZERO,
    increasing: ALL,
    slopes: ['1/(2*f)'],
    tolerance: 'x^2',
    lines: '2*f <= x + 1',
    root: 2,
    double: Math.sqrt,
    intervals: { curve: CURVES.sqrt, narrow: inverse.through(square) },
    precise: (a, x) => a.sqrt(x),
  },
  abs: {
    domain: [ALL],
    symmetry: 'even',
    slopes: ['x/f'],
    kink: 'x',
    tolerance: 'x',
    lines: 'f >= x; f >= -x; x < 0 or f <= x; x > 0 or f <= -x',
    selects: true,
    double: Math.abs,
    intervals: { curve: CURVES.abs, narrow: inverse.abs },
    precise: (_, x) => x.abs(),
  },
  min: {
    domain: [ALL, ALL],
    slopes: ['(1 - (x - y)/abs(x - y))/2', '(1 + (x - y)/abs(x - y))/2'],
    kink: 'x - y',
    tolerance: 'x',
    lines: 'f <= x; f <= y; x > y or f >= x; x < y or f >= y',
    equals: '(x + y - abs(x - y))/2',
    selects: true,
    double: Math.min,
    intervals: { enclose: min, narrow: inverse.min, form: (forms, x, y) => extremeOfForms(forms, -1, x, y) },
    precise: (_, x, y) => x.min(y),
  },
  max: {
    domain: [ALL, ALL],
    slopes: ['(1 + (x - y)/abs(x - y))/2', '(1 - (x - y)/abs(x - y))/2'],
    kink: 'x - y',
    tolerance: 'x',
    lines: 'f >= x; f >= y; x < y or f <= x; x > y or f <= y',
    equals: '(x + y + abs(x - y))/2',
    selects: true,
    double: Math.max,
    intervals: { enclose: max, narrow: inverse.max, form: (forms, x, y) => extremeOfForms(forms, 1, x, y) },
    precise: (_, x, y) => x.max(y),
  },
});
