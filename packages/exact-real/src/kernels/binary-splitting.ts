// Sums a series whose consecutive terms have a small rational ratio, by binary splitting (Haible and Papanikolaou,
// "Fast multiprecision evaluation of series of rational numbers", 1998). Each half of the range becomes one exact
// fraction, so the work is a few multiplications of balanced size on each of log n levels.

import JSBI from 'jsbi';
import { ONE, shift } from '../numbers/integer.js';
import type { Interrupt } from './fixed-point.js';

/** The sum over k ≥ 1 of weight(k) · Π_{j ≤ k} numerator(j) / (denominator(j) · 2^halvings). */
export interface Series {
  readonly numerator: (index: number) => JSBI;
  readonly denominator: (index: number) => JSBI;
  readonly halvings: number;
  readonly weight?: (index: number) => JSBI;
}

/** A range of terms: the product of its ratios is numerator / d, and its sum is total / d, for d = denominator · 2^halvings. */
interface Range {
  readonly numerator: JSBI;
  readonly denominator: JSBI;
  readonly halvings: number;
  readonly total: JSBI;
}

/** The sum of the terms 1 to `count`, less than 2 units off. */
export function sumSeries(series: Series, count: number, places: number, interrupt: Interrupt): JSBI {
  const { total, denominator, halvings } = sumRange(series, 1, count, count, interrupt);
  interrupt();
  return JSBI.divide(shift(total, places - halvings), denominator);
}

function sumRange(series: Series, first: number, last: number, count: number, interrupt: Interrupt): Range {
  if (first === last) {
    const numerator = series.numerator(first);
    const total = series.weight ? JSBI.multiply(series.weight(first), numerator) : numerator;
    return { numerator, denominator: series.denominator(first), halvings: series.halvings, total };
  }
  const middle = (first + last) >> 1;
  const left = sumRange(series, first, middle, count, interrupt);
  const right = sumRange(series, middle + 1, last, count, interrupt);
  if (left.halvings + last - first > 256) interrupt();
  return {
    // Only later terms need the product of the numerators, and the last range has none.
    numerator: last === count ? ONE : JSBI.multiply(left.numerator, right.numerator),
    denominator: JSBI.multiply(left.denominator, right.denominator),
    halvings: left.halvings + right.halvings,
    total: JSBI.add(
      shift(JSBI.multiply(left.total, right.denominator), right.halvings),
      JSBI.multiply(left.numerator, right.total),
    ),
  };
}
