// What the package needs of big integers beyond jsbi's operators. The default build turns each `JSBI.f(…)` call into the
// native operator, so nothing here may depend on which of the two an integer is, except the conversions at the border.

import JSBI from 'jsbi';

export const ZERO: JSBI = JSBI.BigInt(0);
export const ONE: JSBI = JSBI.BigInt(1);

export function toInteger(value: bigint | number | string): JSBI {
  if (typeof value === 'bigint') return typeof ZERO === 'bigint' ? (value as unknown as JSBI) : toInteger(`${value}`);
  if (typeof value === 'number' ? Number.isInteger(value) : /^[+-]?\d+$/.test(value)) return JSBI.BigInt(value);
  throw new RangeError(`expected an integer, but got ${String(value)}`);
}

export function toBigInt(value: JSBI): bigint {
  return typeof value === 'bigint' ? value : BigInt(value.toString());
}

export function signOf(value: JSBI): -1 | 0 | 1 {
  if (JSBI.greaterThan(value, ZERO)) return 1;
  return JSBI.lessThan(value, ZERO) ? -1 : 0;
}

export function absolute(value: JSBI): JSBI {
  return JSBI.lessThan(value, ZERO) ? JSBI.unaryMinus(value) : value;
}

/** ⌊value · 2^places⌋, for places of either sign. */
export function shift(value: JSBI, places: number): JSBI {
  if (places === 0) return value;
  if (places > 0) return JSBI.leftShift(value, JSBI.BigInt(places));
  // No integer has 2^30 bits, and jsbi refuses longer shifts.
  return JSBI.signedRightShift(value, JSBI.BigInt(Math.min(-places, 0x3fffffff)));
}

/** ⌈value · 2^places⌉. */
export function shiftUp(value: JSBI, places: number): JSBI {
  return JSBI.unaryMinus(shift(JSBI.unaryMinus(value), places));
}

/** ⌊dividend / divisor⌋, where the built-in division rounds towards zero. */
export function floorDivide(dividend: JSBI, divisor: JSBI): JSBI {
  if (signOf(dividend) * signOf(divisor) >= 0) return JSBI.divide(dividend, divisor);
  const below = JSBI.divide(JSBI.subtract(absolute(dividend), ONE), absolute(divisor));
  return JSBI.bitwiseNot(below);
}

/** The number of binary digits of |value|; 0 for 0. */
export function bitLength(value: JSBI): number {
  let rounded = Math.abs(JSBI.toNumber(value));
  if (rounded === Infinity) return longBitLength(absolute(value));
  let length = 0;
  for (; rounded >= 0x100000000; length += 32) rounded /= 0x100000000;
  const leading = 32 - Math.clz32(rounded);
  length += leading;
  // The conversion to a double may have rounded up to a power of two.
  const suspect = length > 53 && rounded === (1 << (leading - 1)) >>> 0;
  return suspect && JSBI.equal(shift(absolute(value), 1 - length), ZERO) ? length - 1 : length;
}

/** A binary search by shifts, of which those that leave nothing cost nothing. */
function longBitLength(positive: JSBI): number {
  let step = 1000;
  while (JSBI.notEqual(shift(positive, -4 * step), ZERO)) step *= 4;
  let length = 0;
  let rest = positive;
  for (step *= 2; step >= 1000; step /= 2) {
    const upper = shift(rest, -step);
    if (JSBI.equal(upper, ZERO)) continue;
    rest = upper;
    length += step;
  }
  return length + bitLength(rest);
}

/** The number of zeros that end a non-zero integer in binary. */
export function trailingZeros(value: JSBI): number {
  return bitLength(JSBI.bitwiseAnd(value, JSBI.unaryMinus(value))) - 1;
}

/** ⌊√value⌋, for a value that is not negative. */
export function squareRoot(value: JSBI): JSBI {
  return rootAndRemainder(value, bitLength(value))[0];
}

/**
 * The root of the upper half is right to half the digits, and one Newton step doubles that (Zimmermann, "Karatsuba square
 * root", 1999). From any positive start that step lands on or above ⌊√value⌋, so it is enough to walk down.
 */
function rootAndRemainder(value: JSBI, length: number): [root: JSBI, remainder: JSBI] {
  if (length === 0) return [ZERO, ZERO];
  let root: JSBI;
  let remainder: JSBI;
  if (length <= 96) {
    const start = JSBI.BigInt(Math.ceil(Math.sqrt(JSBI.toNumber(value))));
    root = shift(JSBI.add(start, JSBI.divide(value, start)), -1);
    remainder = JSBI.subtract(value, JSBI.multiply(root, root));
  } else {
    const quarter = length >> 2;
    const [start, left] = rootAndRemainder(shift(value, -2 * quarter), length - 2 * quarter);
    const excess = JSBI.add(shift(left, 2 * quarter), JSBI.asUintN(2 * quarter, value));
    const step = JSBI.divide(shift(excess, -quarter - 1), start);
    const covered = JSBI.add(shift(JSBI.multiply(start, step), quarter + 1), JSBI.multiply(step, step));
    root = JSBI.add(shift(start, quarter), step);
    remainder = JSBI.subtract(excess, covered);
  }
  while (JSBI.lessThan(remainder, ZERO)) {
    root = JSBI.subtract(root, ONE);
    remainder = JSBI.add(remainder, JSBI.add(shift(root, 1), ONE));
  }
  return [root, remainder];
}
