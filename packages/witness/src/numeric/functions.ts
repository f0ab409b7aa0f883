/**
 * The elementary functions and their slopes in plain doubles, which are not finite outside their domains. They only
 * steer the search, so the library's functions, which have no error bound, will do.
 */
import { type Algebra, type Elementary, interpret, PRIMITIVES } from '@ksmt/terms';

/** Of the arguments and the function's value. */
export type Slope = (x: number, y: number, value: number) => number;

/** Beyond this, exp goes on as a straight line, which leads Newton's method back from a point where it overflows. */
const STEEPEST_EXPONENT = 300;

export function valueOf(name: Elementary, x: number, y: number): number {
  if (name === 'exp' && x > STEEPEST_EXPONENT) return Math.exp(STEEPEST_EXPONENT) * (1 + x - STEEPEST_EXPONENT);
  return PRIMITIVES[name].double(x, y);
}

const CLOSURES: Algebra<Slope> = {
  constant: (value) => {
    const number = value.toNumber();
    return () => number;
  },
  add: (a, b) => (x, y, f) => a(x, y, f) + b(x, y, f),
  mul: (a, b) => (x, y, f) => a(x, y, f) * b(x, y, f),
  power: (a, n) => (x, y, f) => (n === -1 ? 1 / a(x, y, f) : integerPower(a(x, y, f), n)),
  apply:
    (name, [a, b]) =>
    (x, y, f) =>
      valueOf(name, a?.(x, y, f), b?.(x, y, f)),
};

const compile = (formula: string): Slope => interpret(formula, CLOSURES, [(x) => x, (_, y) => y], (_x, _y, f) => f);

/** The derivative in each argument. It is NaN at a kink. */
export const SLOPES = {
  ...Object.fromEntries(Object.entries(PRIMITIVES).map(([name, { slopes = [] }]) => [name, slopes.map(compile)])),
  exp: [(x, _, value) => (x > STEEPEST_EXPONENT ? Math.exp(STEEPEST_EXPONENT) : value)],
} as Readonly<Record<string, readonly Slope[]>>;

export function integerPower(base: number, exponent: number): number {
  if (exponent === 1) return base;
  if (exponent === 2) return base * base;
  return exponent < 0 && base === 0 ? NaN : base ** exponent;
}
