/**
 * Backward steps. The checker only evaluates forwards, so an argument is narrowed by showing that a slice of its range
 * gives none of the term's values. Inverse functions merely suggest where to cut.
 */
import { Fraction, imageOf, ranges, type Numerics, type Range, type Term } from '@ksmt/check/kernel';

/** 0 for a lower end, and 1 for an upper one. */
export type Side = 0 | 1;

const { ZERO, ONE } = Fraction;
const INVERSES = new Map(Object.entries({ exp: 'log', log: 'exp', asin: 'sin', acos: 'cos', atan: 'tan', inv: 'inv' }));
const HIGHEST_ROOT = 64;

const endsOf = (range: Range): Fraction[] => range.filter((end) => !end.infinite).map((end) => end.value);

/** Numbers at which the argument at `index` may make the term leave its range. */
export function cutsFor(numerics: Numerics, term: Term, index: number, own: Range, args: readonly Range[]): Fraction[] {
  const values = endsOf(own);
  const around = (compute: (value: Fraction) => Range, all = values): Fraction[] =>
    all.flatMap((value) => endsOf(numerics.round(compute(value))));
  const mirrored = (sizes: readonly Fraction[]): Fraction[] => [ZERO, ...sizes, ...sizes.map((size) => size.neg())];
  if (term.kind === 'product') {
    const { exponents } = term;
    const rest = args.map((arg, i) => (i === index ? ranges.point(1) : numerics.power(arg, exponents[i])));
    const divisors = endsOf(rest.reduce(ranges.multiply)).filter((divisor) => divisor.sign() !== 0);
    const powers = divisors.flatMap((divisor) => around((value) => ranges.point(value.div(divisor))));
    if (exponents[index] === 1) return [ZERO, ...powers];
    if (exponents[index] > HIGHEST_ROOT) return mirrored([ONE, ...powers]);
    return mirrored(around((power) => numerics.root(power.abs(), exponents[index]), distinct(powers)));
  }
  if (term.kind !== 'function') return [];
  const apply = (name: string, ...operands: Range[]): Range => imageOf(numerics, { ...term, name }, operands);
  const inverse = INVERSES.get(term.name);
  if (inverse) return [ZERO, ...around((value) => apply(inverse, ranges.point(value)))];
  switch (term.name) {
    case 'sqrt':
    case 'cbrt':
      return [ZERO, ...around((value) => ranges.point(value.pow(term.name === 'sqrt' ? 2 : 3)))];
    case 'pow':
      return [ZERO, ONE, ...around((value) => apply('pow', ranges.point(value), ranges.invert(args[1])))];
    case 'floor':
      return [...values, ...values.map((value) => value.add(ONE))];
    default:
      return mirrored(['abs', 'min', 'max'].includes(term.name) ? values : []);
  }
}

/** The range, less the longest slice at each end that stops at a cut and is excluded. */
export function shave(range: Range, cuts: readonly Fraction[], excludes: (slice: Range) => boolean): Range {
  const inside = distinct(cuts).filter((cut) => ranges.meet(range, ranges.point(cut)));
  const [low, high] = ([0, 1] as const).map((side) => {
    let end = range[side];
    for (const value of side === 0 ? inside : inside.toReversed()) {
      for (const open of [true, false]) {
        const slice = ranges.meet(range, side === 0 ? [range[0], { value, open }] : [{ value, open }, range[1]]);
        if (slice && !excludes(slice)) return end;
        end = { value, open: !open };
      }
    }
    return end;
  });
  return [low, high];
}

/** In rising order. */
function distinct(values: readonly Fraction[]): Fraction[] {
  return values.toSorted((a, b) => a.compare(b)).filter((value, i, all) => i === 0 || value.compare(all[i - 1]) !== 0);
}
