/**
 * The kernels compute elementary functions at a double from + - × ÷ alone, because the language gives no error bound
 * for `Math.exp` and its kin. Each one's comment counts its relative error in units u = 2⁻⁵³, the error of one
 * rounding. No count exceeds 16u; bounds allow twice that, which also covers the terms of second order in u and the
 * rounding of the bound itself.
 */
import type { Side } from '../rounding.js';

/** 32u: a kernel's result is within this fraction of the exact value, plus {@link UNDERFLOW_ERROR}. */
export const KERNEL_ERROR = 16 * Number.EPSILON;

/** What a kernel may lose on top of that when its result is subnormal. */
const UNDERFLOW_ERROR = 4 * Number.MIN_VALUE;

/** A bound of the exact value that a kernel approximated by `value`. */
export function kernelBound(value: number, side: Side): number {
  const finite = Math.min(Math.max(value, -Number.MAX_VALUE), Number.MAX_VALUE);
  return finite + side * (Math.abs(finite) * KERNEL_ERROR + UNDERFLOW_ERROR);
}

/** The same for a function whose value has the sign of `sign`, and is 0 where that is 0. */
export function signedKernelBound(value: number, sign: number, side: Side): number {
  if (sign === 0) return 0;
  const bound = kernelBound(value, side);
  return sign > 0 ? Math.max(bound, 0) : Math.min(bound, 0);
}
