/**
 * Between fractions and doubles. A quotient is rounded once, in integer arithmetic, to a multiple of its unit in the
 * last place; scaling that by a power of two is exact, among the subnormal numbers too.
 */
import { bitLength } from './bits.js';

export type Rounding = 'towardZero' | 'nearest' | 'awayFromZero';

const PRECISION = 53;
const SMALLEST_EXPONENT = -1074;
const LARGEST_EXPONENT = 971;

/** The quotient of two positive integers as a double; ties go to the even one. */
export function roundQuotient(numerator: bigint, denominator: bigint, rounding: Rounding): number {
  const exponent = Math.max(magnitude(numerator, denominator) - PRECISION, SMALLEST_EXPONENT);
  if (exponent > LARGEST_EXPONENT) return rounding === 'towardZero' ? Number.MAX_VALUE : Infinity;
  const dividend = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
  const divisor = exponent > 0 ? denominator << BigInt(exponent) : denominator;
  const quotient = dividend / divisor;
  const rest = dividend - quotient * divisor;
  const up = rounding === 'nearest' ? 2n * rest + (quotient & 1n) > divisor : rounding === 'awayFromZero' && rest > 0n;
  return scale(Number(quotient) + (up ? 1 : 0), exponent);
}

/** The k with 2^(k-1) ≤ numerator / denominator < 2^k. */
function magnitude(numerator: bigint, denominator: bigint): number {
  const k = bitLength(numerator) - bitLength(denominator);
  const reaches = k >= 0 ? numerator >= denominator << BigInt(k) : numerator << BigInt(-k) >= denominator;
  return reaches ? k + 1 : k;
}

function scale(x: number, exponent: number): number {
  if (exponent >= 0) return x * Number(1n << BigInt(exponent));
  const half = -exponent >> 1;
  return x / Number(1n << BigInt(half)) / Number(1n << BigInt(-exponent - half));
}

/** A finite double as a fraction in lowest terms. */
export function exactFraction(x: number): [numerator: bigint, denominator: bigint] {
  if (Number.isInteger(x)) return [BigInt(x), 1n];
  let scaled = x;
  let places = 0;
  for (; !Number.isInteger(scaled * 0x100); places += 8) scaled *= 0x100;
  for (; !Number.isInteger(scaled); places++) scaled *= 2;
  return [BigInt(scaled), 1n << BigInt(places)];
}
