/**
 * The elementary functions and their slopes in plain doubles, NaN outside their domains. They only steer the search,
 * so the library's functions, which have no error bound, will do.
 */
import type { Elementary } from '@ksmt/terms';

/** Beyond this, exp goes on as a straight line, which leads Newton's method back from a point where it overflows. */
const STEEPEST_EXPONENT = 300;

export function valueOf(name: Elementary, x: number, y: number): number {
  switch (name) {
    case 'pi':
      return Math.PI;
    case 'exp':
      return x > STEEPEST_EXPONENT ? Math.exp(STEEPEST_EXPONENT) * (1 + x - STEEPEST_EXPONENT) : Math.exp(x);
    case 'pow':
      return x > 0 || (x === 0 && y > 0) ? x ** y : NaN;
    case 'atan2':
      return x === 0 && y === 0 ? NaN : Math.atan2(x + 0, y);
    case 'min':
    case 'max':
      return Math[name](x, y);
    default:
      return Math[name](x);
  }
}

/** The derivative in the first argument, given the value. */
export function firstSlope(name: Elementary, x: number, y: number, value: number): number {
  switch (name) {
    case 'pi':
      return 0;
    case 'sqrt':
      return 0.5 / value;
    case 'exp':
      return x > STEEPEST_EXPONENT ? Math.exp(STEEPEST_EXPONENT) : value;
    case 'log':
      return 1 / x;
    case 'sin':
      return Math.cos(x);
    case 'cos':
      return -Math.sin(x);
    case 'tan':
      return 1 + value * value;
    case 'asin':
      return 1 / Math.sqrt(1 - x * x);
    case 'acos':
      return -1 / Math.sqrt(1 - x * x);
    case 'atan':
      return 1 / (1 + x * x);
    case 'sinh':
      return Math.cosh(x);
    case 'cosh':
      return Math.sinh(x);
    case 'tanh':
      return 1 - value * value;
    case 'abs':
      return x < 0 ? -1 : 1;
    case 'atan2':
      return y / (x * x + y * y);
    case 'min':
    case 'max':
      return value === x ? 1 : 0;
    case 'pow':
      return y * x ** (y - 1);
  }
}

/** The derivative in the second argument, given the value. */
export function secondSlope(name: Elementary, x: number, y: number, value: number): number {
  if (name === 'atan2') return -x / (x * x + y * y);
  if (name === 'pow') return x > 0 ? value * Math.log(x) : 0;
  return value === x ? 0 : 1;
}

export function integerPower(base: number, exponent: number): number {
  if (exponent === 1) return base;
  if (exponent === 2) return base * base;
  return exponent < 0 && base === 0 ? NaN : base ** exponent;
}
