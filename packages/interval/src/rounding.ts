/**
 * Directed rounding without control of the rounding mode. JavaScript rounds + - × ÷ to nearest, so the exact result
 * lies between the neighbours of the computed one, and stepping outward by a unit in the last place gives a bound.
 * The step is left out where the result is provably exact, which keeps small integers, zeros and signs intact.
 */

/** The direction of a bound: -1 for a lower one, 1 for an upper one. */
export type Side = -1 | 1;

/** A double at or beyond the neighbour of `x` on the given side. It bounds every real that rounds to `x`. */
export function outward(x: number, side: Side): number {
  const moved = x + side * (Math.abs(x) * Number.EPSILON + Number.MIN_VALUE);
  // An overflow says only that the exact value is beyond the largest double.
  return moved === moved ? moved : -side * Number.MAX_VALUE;
}

/** A bound of a + b. */
export function sumBound(a: number, b: number, side: Side): number {
  const sum = a + b;
  // Taking the larger operand from the sum is exact (Dekker), so one of these two tests cannot be fooled.
  return sum - a === b && sum - b === a ? sum : outward(sum, side);
}

/** Whether `x` has at most 24 significant bits and a modest exponent, so that a product of two such is exact. */
function isShort(x: number): boolean {
  return Math.fround(x) === x;
}

/** A bound of a × b. An infinity stands for a large real here, so its product with 0 is 0. */
export function productBound(a: number, b: number, side: Side): number {
  if (a === 0 || b === 0) return 0;
  const product = a * b;
  if (isShort(a) && isShort(b)) return product;
  return product === 0 ? underflowBound(a > 0 === b > 0, side) : outward(product, side);
}

/** A bound of a / b, for b ≠ 0 and operands that are not both infinite. */
export function quotientBound(a: number, b: number, side: Side): number {
  if (a === 0) return 0;
  const quotient = a / b;
  if (quotient === 0) return underflowBound(a > 0 === b > 0, side);
  return isShort(quotient) && isShort(b) && quotient * b === a ? quotient : outward(quotient, side);
}

function underflowBound(positive: boolean, side: Side): number {
  return positive === side > 0 ? side * Number.MIN_VALUE : 0;
}

/** A bound of xⁿ for x ≥ 0 and an integer n ≥ 0, by repeated squaring with every step rounded to the same side. */
export function powerBound(x: number, n: number, side: Side): number {
  let result = n % 2 === 1 ? x : 1;
  let base = x;
  for (let rest = Math.floor(n / 2); rest > 0; rest = Math.floor(rest / 2)) {
    base = productBound(base, base, side);
    if (rest % 2 === 1) result = result === 1 ? base : productBound(result, base, side);
  }
  return result;
}

/** The other side. */
export function opposite(side: Side): Side {
  return -side as Side;
}
