// What the package needs of big integers beyond jsbi's operators. The default build turns each `JSBI.f(…)` call into the
// native operator, so nothing here may depend on which of the two an integer is, except the conversions at the border.

import JSBI from 'jsbi';

/** An integer as callers write it: a bigint, a whole number, or decimal digits with an optional sign. */
export type IntegerLike = bigint | number | string;

export const ZERO: JSBI = JSBI.BigInt(0);
export const ONE: JSBI = JSBI.BigInt(1);

export function toInteger(value: IntegerLike): JSBI {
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
  if (rounded === Infinity) {
    const digits = absolute(value).toString(32);
    return 5 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 32));
  }
  let length = 0;
  for (; rounded >= 0x100000000; length += 32) rounded /= 0x100000000;
  const leading = 32 - Math.clz32(rounded);
  length += leading;
  // The conversion to a double may have rounded up to a power of two.
  const suspect = length > 53 && rounded === (1 << (leading - 1)) >>> 0;
  return suspect && JSBI.equal(shift(absolute(value), 1 - length), ZERO) ? length - 1 : length;
}

/** The number of zeros that end a non-zero integer in binary. */
export function trailingZeros(value: JSBI): number {
  return bitLength(JSBI.bitwiseAnd(value, JSBI.unaryMinus(value))) - 1;
}

/** ⌊√value⌋. The root of the upper half is right to half the digits, and one Newton step doubles that. */
export function squareRoot(value: JSBI, length: number = bitLength(value)): JSBI {
  if (length === 0) return ZERO;
  let root: JSBI;
  if (length <= 96) {
    root = JSBI.BigInt(Math.floor(Math.sqrt(JSBI.toNumber(value))) + 1);
  } else {
    const dropped = (length >> 2) - 1;
    root = shift(squareRoot(shift(value, -2 * dropped), length - 2 * dropped), dropped);
  }
  // From any positive start a Newton step lands on or above ⌊√value⌋, so it is enough to walk down.
  root = shift(JSBI.add(root, JSBI.divide(value, root)), -1);
  while (JSBI.greaterThan(JSBI.multiply(root, root), value)) root = JSBI.subtract(root, ONE);
  return root;
}
