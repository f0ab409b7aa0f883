/**
 * Greatest common divisors. The first quotients of Euclid's algorithm depend only on the leading digits, so they are
 * found on those, collected in a matrix and applied to the full numbers at once (Lehmer 1938); for huge numbers the
 * leading digits are themselves reduced that way (Schönhage 1971). Every matrix has determinant ±1 and so keeps the
 * common divisors: a quotient that the leading digits got wrong costs time, never correctness.
 */
import { absolute, bitLength } from './bits.js';

type Matrix = readonly [bigint, bigint, bigint, bigint];

/** Numbers a ≥ b ≥ 0, and the matrix that made them from the pair at the start. */
interface Reduction {
  readonly a: bigint;
  readonly b: bigint;
  readonly matrix: Matrix;
}

const LARGEST_INT32 = 0x7fff_ffff;
const LARGEST_SAFE = 0x1f_ffff_ffff_ffffn;
/** Below this size a number converts to a finite double. */
const DOUBLE_BITS = 1000;

/** The greatest common divisor of two safe integers. */
export function smallGcd(first: number, second: number): number {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (a > LARGEST_INT32 || b > LARGEST_INT32) {
    if (b === 0) return a;
    const rest = a % b;
    a = b;
    b = rest;
  }
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

/** The greatest common divisor, never negative; 0 for two zeros. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = absolute(first);
  let b = absolute(second);
  while (a > LARGEST_SAFE && b > LARGEST_SAFE) {
    if (a < b) [a, b] = [b, a];
    const matrix = Number(a) < 1e300 ? leadingMatrix(Number(a), Number(b)) : hugeMatrix(a, b);
    if (matrix[1] === 0n) a %= b;
    else [a, b] = [absolute(matrix[0] * a + matrix[1] * b), absolute(matrix[2] * a + matrix[3] * b)];
  }
  if (a < b) [a, b] = [b, a];
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

/** Euclid's steps on approximations x ≥ y, for as long as their 53 bits can be trusted. */
function leadingMatrix(x: number, y: number): Matrix {
  const noise = x / 0x200_0000;
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y > noise) {
    const quotient = Math.floor(x / y);
    const rest = x - quotient * y;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    x = y;
    y = rest;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  return [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

function hugeMatrix(a: bigint, b: bigint): Matrix {
  const size = bitLength(a);
  return matrixOfTop(a, b, size, size >> 1);
}

/** A matrix that takes about `kept / 2` bits off a ≥ b, from their leading `kept` bits. */
function matrixOfTop(a: bigint, b: bigint, size: number, kept: number): Matrix {
  if (kept <= 128) {
    const excess = BigInt(Math.max(0, size - DOUBLE_BITS));
    return leadingMatrix(Number(a >> excess), Number(b >> excess));
  }
  const dropped = BigInt(size - kept);
  return reduceTo(a >> dropped, b >> dropped, (kept >> 1) + 32);
}

/** A matrix that brings the smaller of a ≥ b down to about `target` bits. */
function reduceTo(a: bigint, b: bigint, target: number): Matrix {
  const limit = 1n << BigInt(target);
  let state: Reduction = { a, b, matrix: [1n, 0n, 0n, 1n] };
  while (state.b >= limit) {
    const size = bitLength(state.a);
    const next = apply(matrixOfTop(state.a, state.b, size, Math.min(2 * (size - target), size >> 1)), state);
    state = next.a < state.a ? next : apply([0n, 1n, 1n, -(state.a / state.b)], state);
  }
  return state.matrix;
}

function apply([p, q, r, s]: Matrix, { a, b, matrix }: Reduction): Reduction {
  const combine = (u: bigint, v: bigint): [bigint, bigint, bigint] => {
    const value = u * a + v * b;
    const left = u * matrix[0] + v * matrix[2];
    const right = u * matrix[1] + v * matrix[3];
    return value < 0n ? [-value, -left, -right] : [value, left, right];
  };
  let [high, low] = [combine(p, q), combine(r, s)];
  if (high[0] < low[0]) [high, low] = [low, high];
  return { a: high[0], b: low[0], matrix: [high[1], high[2], low[1], low[2]] };
}
