/** The range of a sum, a product or a built-in function, from those of its arguments. */
import { Fraction } from '../logic/fraction.js';
import type { Term } from '../logic/term.js';
import type { Numerics } from './numerics.js';
import { add, compare, divide, EVERYTHING, invert, magnitude, meet, minimum, multiply, negate } from './ranges.js';
import { NOT_NEGATIVE, odd, point, POSITIVE, scale, span, subtract, type End, type Range } from './ranges.js';

type Image = (numerics: Numerics, x: Range, y: Range) => Range;

const { ONE } = Fraction;
const HALF = Fraction.of(1, 2);
const UNIT = span([...point(-1), ...point(1)]);
/** A power with a constant exponent p/q is a power of a root, if both numbers are at most this. */
const LARGEST_DEGREE = 64n;

export function imageOf(numerics: Numerics, term: Term, args: readonly Range[]): Range {
  const pay = (range: Range): Range => {
    numerics.budget.spend(20 + 8 * (range[0].value.weight + range[1].value.weight));
    return range;
  };
  args.forEach(pay);
  // Sums and products are rounded once, at the end, so that the order of their arguments has no effect.
  if (term.kind === 'sum') {
    const parts = args.map((arg, i) => pay(scale(term.coefficients[i], arg)));
    return numerics.round(parts.reduce((a, b) => pay(add(a, b)), point(term.constant)));
  }
  if (term.kind === 'product') {
    const parts = args.map((arg, i) => numerics.power(arg, term.exponents[i]));
    return numerics.round(parts.reduce((a, b) => pay(multiply(a, b))));
  }
  const image = term.kind === 'function' ? IMAGES.get(term.name) : undefined;
  return image ? numerics.round(image(numerics, args[0], args[1])) : EVERYTHING;
}

/** A strictly rising function, from its values at rational points. All of them lie within the limits. */
function rising(x: Range, valueAt: (x: Fraction) => Range, limits = EVERYTHING): Range {
  const endAt = (side: number): End => {
    const end = x[side].infinite ? limits[side] : valueAt(x[side].value)[side];
    return { ...end, open: end.open || x[side].open };
  };
  return meet([endAt(0), endAt(1)], limits) ?? limits;
}

/** A function that is 0 outside its domain. */
function within(domain: Range, x: Range, image: (inside: Range) => Range): Range {
  const inside = meet(x, domain);
  const isAll = inside?.every((end, i) => compare(end, x[i]) === 0 && end.open === x[i].open);
  return span([...(inside ? image(inside) : []), ...(isAll ? [] : point(0))]);
}

const opened = ([low, high]: Range): Range => [
  { ...low, open: true },
  { ...high, open: true },
];

/** Sine or cosine, with its maxima `phase` turns from 0. Between its turning points it is strictly monotone. */
function wave(numerics: Numerics, x: Range, valueAt: (x: Fraction) => Range, phase: Fraction): Range {
  if (x[0].infinite || x[1].infinite) return UNIT;
  const ends = x.flatMap(({ value, open }) => (open ? opened(valueAt(value)) : valueAt(value)));
  const turns = divide(x, scale(2, numerics.pi));
  const reaches = (offset: Fraction): boolean => {
    const shifted = subtract(turns, point(offset));
    const first = shifted[0].value.floor();
    return [first, first.add(ONE)].some((whole) => meet(shifted, point(whole)));
  };
  const extremes = [...(reaches(phase) ? point(1) : []), ...(reaches(phase.add(HALF)) ? point(-1) : [])];
  return meet(span([...ends, ...extremes]), UNIT) ?? UNIT;
}

const root = (n: Numerics, x: Range, degree: number): Range =>
  within(NOT_NEGATIVE, x, (inside) => rising(inside, (at) => n.root(at, degree), NOT_NEGATIVE));
const exp: Image = (n, x) => rising(x, (at) => n.exp(at), POSITIVE);
const sin: Image = (n, x) => wave(n, x, (at) => n.sin(at), Fraction.of(1, 4));
const cos: Image = (n, x) => wave(n, x, (at) => n.cos(at), Fraction.ZERO);
const log: Image = (n, x) =>
  within(POSITIVE, x, (inside) => rising(inside, (at) => (at.sign() > 0 ? n.log(at) : EVERYTHING)));
const atan: Image = (n, x) => rising(x, (at) => n.atan(at), scale(HALF, multiply(n.pi, UNIT)));
const sinh: Image = (n, x, y) => scale(HALF, subtract(exp(n, x, y), exp(n, negate(x), y)));

/** For x within [-1, 1]: asin x = 2·atan(x/(1 + √(1 - x²))). */
const asin: Image = (n, x, y) =>
  rising(x, (at) => scale(2, atan(n, divide(point(at), add(point(1), n.root(ONE.sub(at.mul(at)), 2))), y)));

const atan2: Image = (n, x, y) => {
  const isPositive = (range: Range): boolean => !meet(range, negate(NOT_NEGATIVE));
  if (isPositive(y)) return atan(n, divide(x, y), y);
  if (isPositive(x)) return subtract(scale(HALF, n.pi), atan(n, divide(y, x), y));
  if (isPositive(negate(x))) return negate(atan2(n, negate(x), y));
  return multiply(n.pi, meet(x, negate(POSITIVE)) ? UNIT : span([...point(0), ...point(1)]));
};

const pow: Image = (n, x, y) =>
  within(POSITIVE, x, (base) => {
    const { numerator, denominator } = y[0].value.abs();
    const isRoot =
      compare(y[0], y[1]) === 0 && numerator > 0n && numerator <= LARGEST_DEGREE && denominator <= LARGEST_DEGREE;
    if (!isRoot) return exp(n, n.round(multiply(y, log(n, base, y))), y);
    const size = n.power(root(n, base, Number(denominator)), Number(numerator));
    return y[0].value.sign() > 0 ? size : invert(size);
  });

const floor: Image = (_, [low, high]) => {
  const top = high.open && high.value.isInteger() ? high.value.sub(ONE) : high.value.floor();
  return [low.infinite ? low : point(low.value.floor())[0], high.infinite ? high : point(top)[0]];
};

const IMAGES: ReadonlyMap<string, Image> = new Map(
  Object.entries<Image>({
    ...{ exp, log, sin, cos, atan, sinh, atan2, pow, floor },
    pi: (n) => n.pi,
    inv: (_, x) => invert(x),
    abs: (_, x) => magnitude(x),
    min: (_, x, y) => minimum(x, y),
    max: (_, x, y) => negate(minimum(negate(x), negate(y))),
    sqrt: (n, x) => root(n, x, 2),
    cbrt: (n, x) => odd(x, (size) => root(n, size, 3)),
    tan: (n, x, y) => (meet(cos(n, x, y), point(0)) ? EVERYTHING : rising(x, (at) => divide(n.sin(at), n.cos(at)))),
    asin: (n, x, y) => within(UNIT, x, (inside) => asin(n, inside, y)),
    acos: (n, x, y) =>
      within(UNIT, x, (inside) => {
        const sineOfHalf = meet(root(n, scale(HALF, subtract(point(1), inside)), 2), UNIT);
        return scale(2, asin(n, sineOfHalf ?? UNIT, y));
      }),
    cosh: (n, x, y) => root(n, add(point(1), n.power(sinh(n, x, y), 2)), 2),
    tanh: (n, x, y) => subtract(point(1), scale(2, invert(add(point(1), exp(n, scale(2, x), y))))),
    erf: (n, x) => odd(x, (size) => rising(size, (at) => n.erf(at), opened(span([...point(0), ...point(1)])))),
  }),
);
