/**
 * What the branch-and-prune knows of each elementary function, in one table: where it is defined, its range on
 * intervals that may be unbounded, its derivative, and where its argument lies given its value.
 */
import type { Elementary } from '@ksmt/terms';
import type { Grid } from './grid.js';
import { absolute, add, holdsZero, hull, maximum, meet, minimum, negate, point, subtract } from './interval.js';
import { NOT_NEGATIVE, WHOLE, ZERO, type End, type Interval } from './interval.js';

type Rule<Result> = (grid: Grid, x: Interval, y: Interval) => Result;

export interface FunctionRules {
  /** Holds the values at those points of the arguments that are in the domain. */
  readonly range: Rule<Interval>;
  /** Whether all points of the arguments are in the domain. Absent for a total function. */
  readonly inside?: Rule<boolean>;
  /** Holds the first argument of each point of the domain. */
  readonly domain?: (grid: Grid) => Interval;
  /** For arguments inside the domain: holds the slopes between any two of their points. Undefined across a jump. */
  readonly slopes: Rule<Interval[] | undefined>;
  /** For a value that the function takes (second) somewhere in its argument (first): holds where. */
  readonly preimage?: Rule<Interval | undefined>;
}

type Increasing = 'sqrt' | 'exp' | 'log' | 'asin' | 'atan' | 'sinh' | 'cosh' | 'tanh' | 'cbrt' | 'erf';

/** `limits` holds every value, and stands in where an end has none. */
function increasing(grid: Grid, name: Increasing, x: Interval, limits: Interval): Interval {
  const at = (end: End): Interval =>
    grid.lift((operand) => grid.arithmeticFor(x)[name](operand), { lower: end, upper: end }) ?? limits;
  // Far out, exp and its kin would overflow. A nearer end gives a valid bound too.
  const far = point(grid.unit << 12n);
  const { lower, upper } = ['log', 'sqrt', 'cbrt', 'atan'].includes(name) ? x : nearer(x, far);
  const first = at(lower);
  return { lower: first.lower, upper: (lower === upper ? first : at(upper)).upper };
}

function nearer(x: Interval, far: Interval): Interval {
  return { lower: minimum(x, far).lower, upper: maximum(x, negate(far)).upper };
}

const symmetric = (x: Interval): Interval => hull(x, negate(x));
const unitRange = (grid: Grid): Interval => symmetric(grid.one);
const inUnitRange: Rule<boolean> = (grid, x) => absolute(x).upper <= grid.unit;
const pi = (grid: Grid): Interval => grid.lift(() => grid.arithmetic.pi()) as Interval;
const halfPi = (grid: Grid): Interval => grid.multiply(pi(grid), point(grid.unit >> 1n));
const sqrt = (grid: Grid, x: Interval): Interval => increasing(grid, 'sqrt', x, NOT_NEGATIVE);
const exp = (grid: Grid, x: Interval): Interval => increasing(grid, 'exp', x, NOT_NEGATIVE);
const log = (grid: Grid, x: Interval): Interval => increasing(grid, 'log', x, WHOLE);
const sinh = (grid: Grid, x: Interval): Interval => increasing(grid, 'sinh', x, WHOLE);
const tanh = (grid: Grid, x: Interval): Interval => increasing(grid, 'tanh', x, unitRange(grid));
const cbrt = (grid: Grid, x: Interval): Interval => increasing(grid, 'cbrt', x, WHOLE);
const asin = (grid: Grid, x: Interval): Interval => increasing(grid, 'asin', x, symmetric(halfPi(grid)));
const sin = (grid: Grid, x: Interval): Interval => grid.lift((t) => grid.arithmeticFor(x).sin(t), x) ?? unitRange(grid);
const cos = (grid: Grid, x: Interval): Interval => grid.lift((t) => grid.arithmeticFor(x).cos(t), x) ?? unitRange(grid);
const tan = (grid: Grid, x: Interval): Interval | undefined => grid.lift((t) => grid.arithmeticFor(x).tan(t), x);
const pow: Rule<Interval> = (grid, x, y) => exp(grid, grid.multiply(y, log(grid, x)));
const onePlusSquare = (grid: Grid, x: Interval): Interval => add(grid.one, grid.power(x, 2));
const oneMinusSquare = (grid: Grid, x: Interval): Interval => subtract(grid.one, grid.power(x, 2));
const asinSlope = (grid: Grid, x: Interval): Interval => grid.invert(sqrt(grid, oneMinusSquare(grid, x)));

function cosh(grid: Grid, x: Interval): Interval {
  return increasing(grid, 'cosh', absolute(x), { lower: grid.unit, upper: Infinity });
}

function acos(grid: Grid, x: Interval): Interval {
  return grid.lift((t) => grid.arithmeticFor(x).acos(t), x) ?? hull(ZERO, pi(grid));
}

function atan2(grid: Grid, y: Interval, x: Interval): Interval {
  const turn = pi(grid);
  const half = y.lower >= 0n ? hull(ZERO, turn) : y.upper < 0n ? hull(ZERO, negate(turn)) : symmetric(turn);
  const side = x.lower >= 0n ? (meet(half, symmetric(halfPi(grid))) as Interval) : half;
  return grid.lift((rise, run) => grid.arithmeticFor(x).atan2(rise, run), y, x) ?? side;
}

function atan2Slopes(grid: Grid, y: Interval, x: Interval): Interval[] | undefined {
  if (x.lower < 0n && y.lower < 0n && y.upper >= 0n) return undefined;
  const scale = grid.invert(add(grid.power(x, 2), grid.power(y, 2)));
  return [grid.multiply(x, scale), grid.multiply(negate(y), scale)];
}

/** The slopes of max(x, y). */
function choice(grid: Grid, x: Interval, y: Interval): Interval[] {
  if (x.lower >= y.upper) return [grid.one, ZERO];
  return y.lower >= x.upper ? [ZERO, grid.one] : [hull(ZERO, grid.one), hull(ZERO, grid.one)];
}

/** The points of x whose absolute value is in `size`. */
export function withSize(x: Interval, size: Interval): Interval | undefined {
  const [negative, positive] = [meet(x, negate(size)), meet(x, size)];
  return negative && positive ? hull(negative, positive) : (negative ?? positive);
}

export const FUNCTIONS: Readonly<Record<Elementary, FunctionRules>> = {
  pi: { range: pi, slopes: () => [] },
  sqrt: {
    range: sqrt,
    inside: (_, x) => x.lower >= 0n,
    domain: () => NOT_NEGATIVE,
    slopes: (grid, x) => [grid.invert(add(sqrt(grid, x), sqrt(grid, x)))],
    preimage: (grid, _, value) => grid.power(value, 2),
  },
  exp: { range: exp, slopes: (grid, x) => [exp(grid, x)], preimage: (grid, _, value) => log(grid, value) },
  log: {
    range: log,
    inside: (_, x) => x.lower > 0n,
    domain: () => NOT_NEGATIVE,
    slopes: (grid, x) => [grid.invert(x)],
    preimage: (grid, _, value) => exp(grid, value),
  },
  sin: { range: sin, slopes: (grid, x) => [cos(grid, x)] },
  cos: { range: cos, slopes: (grid, x) => [negate(sin(grid, x))] },
  tan: {
    range: (grid, x) => tan(grid, x) ?? WHOLE,
    inside: (grid, x) => tan(grid, x) !== undefined,
    slopes: (grid, x) => [onePlusSquare(grid, tan(grid, x) ?? WHOLE)],
  },
  asin: {
    range: asin,
    inside: inUnitRange,
    domain: unitRange,
    slopes: (grid, x) => [asinSlope(grid, x)],
    preimage: (grid, _, value) => sin(grid, value),
  },
  acos: {
    range: acos,
    inside: inUnitRange,
    domain: unitRange,
    slopes: (grid, x) => [negate(asinSlope(grid, x))],
    preimage: (grid, _, value) => cos(grid, value),
  },
  atan: {
    range: (grid, x) => increasing(grid, 'atan', x, symmetric(halfPi(grid))),
    slopes: (grid, x) => [grid.invert(onePlusSquare(grid, x))],
    preimage: (grid, _, value) => tan(grid, value) ?? WHOLE,
  },
  sinh: { range: sinh, slopes: (grid, x) => [cosh(grid, x)] },
  cosh: { range: cosh, slopes: (grid, x) => [sinh(grid, x)] },
  tanh: { range: tanh, slopes: (grid, x) => [oneMinusSquare(grid, tanh(grid, x))] },
  cbrt: {
    range: cbrt,
    slopes: (grid, x) => [grid.invert(grid.multiply(point(3n * grid.unit), grid.power(cbrt(grid, x), 2)))],
    preimage: (grid, _, value) => grid.power(value, 3),
  },
  erf: {
    range: (grid, x) => increasing(grid, 'erf', x, unitRange(grid)),
    slopes: (grid, x) => {
      const bell = exp(grid, negate(grid.power(x, 2)));
      return [grid.multiply(add(bell, bell), grid.invert(sqrt(grid, pi(grid))))];
    },
  },
  abs: {
    range: (_, x) => absolute(x),
    slopes: (grid, x) => [x.lower >= 0n ? grid.one : x.upper <= 0n ? negate(grid.one) : unitRange(grid)],
    preimage: (_, x, value) => withSize(x, value),
  },
  atan2: { range: atan2, inside: (_, y, x) => !holdsZero(x) || !holdsZero(y), slopes: atan2Slopes },
  min: { range: (_, x, y) => minimum(x, y), slopes: (grid, x, y) => choice(grid, negate(x), negate(y)) },
  max: { range: (_, x, y) => maximum(x, y), slopes: choice },
  pow: {
    range: pow,
    inside: (_, x, y) => x.lower > 0n || (x.lower === 0n && y.lower > 0n),
    domain: () => NOT_NEGATIVE,
    slopes: powSlopes,
  },
};

function powSlopes(grid: Grid, x: Interval, y: Interval): Interval[] | undefined {
  if (x.lower <= 0n) return undefined;
  return [grid.multiply(y, pow(grid, x, subtract(y, grid.one))), grid.multiply(pow(grid, x, y), log(grid, x))];
}
