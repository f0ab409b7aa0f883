/** What is known of each operation: sums, products, powers and the built-in functions. */
import { acos, asin, atan, atan2, cathetus, cos, cosh, erf, erfSlope, exp, log, PI, root } from './elementary.js';
import { oddRoot, sin, sinh, tan, tanh, type Unary } from './elementary.js';
import { fit } from './fit.js';
import { withRange, type Form, type Forms } from './forms.js';
import { abs, add, ALL, between, divide, HALF, holds, hull, isEmpty, magnitude, meet, middle } from './interval.js';
import {
  multiply,
  negate,
  ONE,
  point,
  POSITIVE,
  power,
  sqrt,
  subtract,
  UNIT,
  ZERO,
  type Interval,
} from './interval.js';

export interface Operation {
  /** Its values. An argument that is marked as `nonzero` is not 0, though its interval may hold 0. */
  range(args: readonly Interval[], nonzero: readonly boolean[]): Interval;
  /** For each argument, where it must be if the value is in the interval. */
  preimages?(args: readonly Interval[], value: Interval): Interval[];
  /** Between two points, the value changes by Σ slope·(change of the argument), for some slopes in these intervals. */
  slopes?(args: readonly Interval[], value: Interval): Interval[];
  form?(forms: Forms, args: readonly Form[], range: Interval): Form | undefined;
  /** The work of `range` for each argument, if more than 1. That of `form` is at most so many products of forms. */
  readonly cost?: number;
  readonly isLinear?: boolean;
  /** It is 0 exactly where one of its arguments is. */
  readonly sharesZeros?: boolean;
}

const MINUS = negate(ONE);
const square: Unary = (x) => power(x, 2);
/** The members of x whose size is in the interval. */
const withSize = (x: Interval, size: Interval): Interval => hull(meet(x, size), meet(x, negate(size)));
const signOf: Unary = (x) => (x.low >= 0 ? ONE : x.high <= 0 ? MINUS : UNIT);
const floor: Unary = (x) => between(Math.floor(x.low), Math.floor(x.high));
const orZero = (values: Interval, mayBeOutside: boolean): Interval => (mayBeOutside ? hull(values, ZERO) : values);
const realPower = (x: Interval, y: Interval): Interval => (x.high > 0 ? exp(multiply(y, log(x))) : ZERO);

export function sumOf(constant: Interval, factors: readonly Interval[]): Operation {
  return {
    range: (args) => args.reduce((total, arg, i) => add(total, multiply(arg, factors[i])), constant),
    preimages(args, value) {
      const parts = args.map((arg, i) => multiply(arg, factors[i]));
      const rests = [subtract(value, constant)];
      for (const [i, part] of parts.entries()) rests.push(subtract(rests[i], part));
      for (let i = parts.length - 1, later = ZERO; i >= 0; later = add(later, parts[i--])) {
        rests[i] = holds(factors[i], 0) ? ALL : divide(subtract(rests[i], later), factors[i]);
      }
      return rests.slice(0, -1);
    },
    slopes: () => [...factors],
    form: (forms, args) => forms.sum(constant, factors, args),
    isLinear: true,
    sharesZeros: factors.length === 1 && magnitude(constant) === 0,
  };
}

export const PRODUCT: Operation = {
  range: ([x, y]) => multiply(x, y),
  preimages: ([x, y], value) => [y, x].map((by) => (holds(by, 0) && holds(value, 0) ? ALL : divide(value, by))),
  slopes: ([x, y]) => [y, x],
  form: (forms, [x, y]) => forms.multiply(x, y),
  sharesZeros: true,
};

/** For an exponent from 2 up. */
export function powerOf(exponent: number): Operation {
  const raise = (forms: Forms, x: Form, n: number): Form =>
    n === 1 ? x : n % 2 === 0 ? raise(forms, forms.multiply(x, x), n / 2) : forms.multiply(x, raise(forms, x, n - 1));
  return {
    range: ([x]) => power(x, exponent),
    preimages: ([x], y) => [exponent % 2 === 1 ? oddRoot(y, exponent) : withSize(x, root(y, exponent))],
    slopes: ([x]) => [multiply(point(exponent), power(x, exponent - 1))],
    form: (forms, [x]) => raise(forms, x, exponent),
    cost: exponent === 2 ? 1 : 8 * exponent.toString(2).length,
    sharesZeros: true,
  };
}

/** `domain` is closed. At 0 a function with a `pole` is not defined, and one that is `steep` is not smooth. */
type Facts = Partial<{ domain: Interval; origin: 'pole' | 'steep'; inverse: Unary; roughness: Unary; cost: number }>;

/** A function of one argument, from its values inside its domain and its derivative, which may use those values. */
function curve(values: Unary, slope: (x: Interval, y: Interval) => Interval, facts: Facts = {}): Operation {
  const { domain = ALL, origin, inverse, roughness, cost = 15 } = facts;
  const isInside = (x: Interval, nonzero = false): boolean =>
    x.low >= domain.low && x.high <= domain.high && (origin !== 'pole' || nonzero || !holds(x, 0));
  return {
    range([x], [nonzero]) {
      const inside = meet(x, domain);
      if (isEmpty(inside) || (origin === 'pole' && magnitude(inside) === 0)) return ZERO;
      return orZero(values(inside), !isInside(x, nonzero));
    },
    preimages: inverse && (([x], y) => [isInside(x) || !holds(y, 0) ? meet(inverse(y), domain) : ALL]),
    slopes: ([x], y) => [isInside(x) ? slope(x, y) : ALL],
    form(forms, [x], range) {
      const isSmooth = isInside(x.range) && !(origin && x.range.low < 0 && x.range.high > 0);
      return isSmooth && magnitude(range) < Infinity ? fit(forms, x, values, roughness) : undefined;
    },
    cost,
  };
}

const reciprocal: Unary = (x) => divide(ONE, x);
const INV = curve(reciprocal, (_, y) => negate(square(y)), { origin: 'pole', inverse: reciprocal, cost: 4 });
const EXP = curve(exp, (_, y) => y, { inverse: log });
const LOG = curve(log, reciprocal, { domain: POSITIVE, origin: 'pole', inverse: exp });
/** The fourth derivative of atan x is at most 6/(1 + x²)² in size, and that of y = tanh x at most 8(1 - y²). */
const atanSlope: Unary = (x) => reciprocal(add(ONE, square(x)));
const tanhSlope: Unary = (y) => subtract(ONE, square(y));
const ATAN = curve(atan, atanSlope, { roughness: (x) => multiply(point(6), square(atanSlope(x))) });

/** For any slope s in [-1, 1], |x| - sx is convex and not negative. */
function absForm(forms: Forms, x: Form): Form {
  const { low, high } = x.range;
  const slope = point(low >= 0 ? 1 : high <= 0 ? -1 : Math.min(Math.max((high + low) / (high - low) || 0, -1), 1));
  const gap = (end: number): number => subtract(abs(point(end)), multiply(slope, point(end))).high;
  return forms.sum(between(0, Math.max(gap(low), gap(high))), [slope], [x]);
}

const distance = (forms: Forms, x: Form, y: Form): Form => absForm(forms, forms.sum(ZERO, [ONE, MINUS], [x, y]));

/** max(x, y) for the sign 1, and min(x, y) for -1: (x + y ± |x - y|)/2. */
function extreme(pick: (a: number, b: number) => number, sign: number): Operation {
  return {
    range: ([x, y]) => between(pick(x.low, y.low), pick(x.high, y.high)),
    form: (forms, [x, y]) => forms.sum(ZERO, [HALF, HALF, point(sign / 2)], [x, y, distance(forms, x, y)]),
  };
}

/** A function of a form, where an operation needs one on its way. */
function apply(forms: Forms, operation: Operation, x: Form): Form {
  const range = operation.range([x.range], []);
  return withRange(operation.form?.(forms, [x], range) ?? forms.spanning(range), range);
}

/**
 * The plane is turned until the middle of the box lies on the positive axis. There the angle is a small arctangent,
 * and the two angles add up but for whole turns, of which a range as narrow as this leaves none.
 */
function angleForm(forms: Forms, [height, x]: readonly Form[], range: Interval): Form | undefined {
  const [a, b] = [point(middle(x.range)), point(middle(height.range))];
  const along = forms.sum(ZERO, [a, b], [x, height]);
  const turn = atan2(b, a, true);
  if (!(along.range.low > 0 && magnitude(subtract(range, turn)) < 4)) return undefined;
  const ratio = forms.multiply(forms.sum(ZERO, [a, negate(b)], [height, x]), apply(forms, INV, along));
  return forms.sum(turn, [ONE], [apply(forms, ATAN, ratio)]);
}

const cbrtSlope = (_: Interval, y: Interval): Interval => reciprocal(multiply(point(3), square(y)));

const TABLE: Record<string, Operation> = {
  pi: { range: () => PI },
  inv: { ...INV, sharesZeros: true },
  exp: EXP,
  log: LOG,
  atan: ATAN,
  sqrt: curve(sqrt, (_, y) => divide(HALF, y), { domain: POSITIVE, inverse: square, cost: 4 }),
  cbrt: curve((x) => oddRoot(x, 3), cbrtSlope, { origin: 'steep', cost: 40 }),
  sin: curve(sin, cos, { roughness: sin }),
  cos: curve(cos, (x) => negate(sin(x)), { roughness: cos }),
  tan: curve(tan, (_, y) => (magnitude(y) < Infinity ? add(ONE, square(y)) : ALL), { cost: 50 }),
  asin: curve(asin, (x) => reciprocal(cathetus(x)), { domain: UNIT, inverse: sin }),
  acos: curve(acos, (x) => divide(MINUS, cathetus(x)), { domain: UNIT, inverse: cos }),
  sinh: curve(sinh, cosh, { cost: 30 }),
  cosh: curve(cosh, sinh, { roughness: cosh, cost: 30 }),
  tanh: curve(tanh, (_, y) => tanhSlope(y), { roughness: (x) => multiply(point(8), tanhSlope(tanh(x))) }),
  erf: curve(erf, erfSlope, { roughness: () => point(4.5), cost: 500 }),
  min: extreme(Math.min, -1),
  max: extreme(Math.max, 1),
  abs: {
    range: ([x]) => abs(x),
    preimages: ([x], y) => [withSize(x, y)],
    slopes: ([x]) => [signOf(x)],
    form: (forms, [x]) => absForm(forms, x),
    sharesZeros: true,
  },
  floor: { range: ([x]) => floor(x), form: (forms, [x]) => forms.sum(between(-1, 0), [ONE], [x]) },
  atan2: { range: ([y, x], nonzero) => atan2(y, x, !nonzero.includes(true)), form: angleForm, cost: 15 },
  pow: {
    range: ([x, y], [nonzero]) => orZero(realPower(x, y), x.low < 0 || (x.low === 0 && !nonzero)),
    slopes: ([x, y], z) =>
      x.low > 0 ? [multiply(y, realPower(x, subtract(y, ONE))), multiply(z, log(x))] : [ALL, ALL],
    form: (forms, [x, y]) => (x.range.low > 0 ? apply(forms, EXP, forms.multiply(y, apply(forms, LOG, x))) : undefined),
    cost: 20,
  },
  // floor(x/|y|), with the sign of y.
  div: { range: ([x, y], marks) => orZero(multiply(signOf(y), floor(divide(x, abs(y)))), holds(y, 0) && !marks[1]) },
};

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(Object.entries(TABLE));
