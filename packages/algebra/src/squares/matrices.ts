/** Dense square matrices of doubles, row by row. */

/**
 * Overwrites the lower triangle of a symmetric matrix with its Cholesky factor, and counts the rows that were left out:
 * those whose pivot is not above `tolerance` times their diagonal entry. They get an infinite pivot, so solutions are 0 there.
 */
export function cholesky(matrix: Float64Array, size: number, tolerance: number): number {
  let dropped = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const entry = matrix[i * size + j];
      let rest = entry;
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      const isKept = j < i || rest > tolerance * Math.abs(entry);
      matrix[i * size + j] = j < i ? rest / matrix[j * size + j] : isKept ? Math.sqrt(rest) : Infinity;
      if (!isKept) dropped++;
    }
  }
  return dropped;
}

/** Solves a system in place, given the Cholesky factor of its matrix. */
export function substitute(factor: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) vector[i] -= factor[i * size + k] * vector[k];
    vector[i] /= factor[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    vector[i] /= factor[i * size + i];
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * vector[i];
  }
  return vector;
}

/** The product of two matrices that start at the same offset of their arrays, written there in a third. */
export function multiply(a: Float64Array, b: Float64Array, into: Float64Array, at: number, size: number): void {
  into.fill(0, at, at + size * size);
  for (let k = 0; k < size; k++) {
    for (let j = 0; j < size; j++) {
      const entry = b[at + k * size + j];
      if (entry !== 0) for (let i = 0; i < size; i++) into[at + i * size + j] += a[at + i * size + k] * entry;
    }
  }
}
