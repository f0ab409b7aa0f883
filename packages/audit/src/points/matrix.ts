/** Linear algebra in doubles. It only proposes steps and preconditioners, which rigorous code then judges. */

export type Matrix = number[][];

/**
 * Gauss–Jordan elimination with the largest pivot of each row. It returns the pivot columns, and the inverse of the
 * square matrix that they form. A row that depends on earlier ones gets the pivot -1 and a zero row in the inverse.
 */
export function eliminate(matrix: Matrix): { pivots: number[]; inverse: Matrix } {
  const width = matrix[0].length;
  const rows = matrix.map((row, i) => [...row, ...matrix.map((_, j) => Number(i === j))]);
  const pivots = rows.map((row, i) => {
    let pivot = 0;
    for (let column = 1; column < width; column++) if (Math.abs(row[column]) > Math.abs(row[pivot])) pivot = column;
    const entry = row[pivot];
    if (!(Math.abs(entry) > 1e-12 * Math.hypot(...matrix[i]))) {
      row.fill(0);
      return -1;
    }
    row.forEach((value, column) => (row[column] = value / entry));
    for (const other of rows) {
      const factor = other[pivot];
      if (other !== row && factor !== 0) row.forEach((value, column) => (other[column] -= factor * value));
    }
    return pivot;
  });
  return { pivots, inverse: rows.map((row) => row.slice(width)) };
}

/** The shortest x with matrix·x = target, leaving out the rows that depend on earlier ones. */
export function shortestSolution(matrix: Matrix, target: readonly number[]): number[] {
  const x = matrix[0].map(() => 0);
  const directions: Matrix = [];
  matrix.forEach((row, i) => {
    // Gram–Schmidt: a move along the new direction leaves the earlier rows as they are.
    const direction = [...row];
    for (const earlier of directions) addMultiple(direction, -dot(direction, earlier), earlier);
    const length = Math.hypot(...direction);
    if (!(length > 1e-9 * Math.hypot(...row))) return;
    const unit = direction.map((value) => value / length);
    directions.push(unit);
    addMultiple(x, (target[i] - dot(row, x)) / length, unit);
  });
  return x;
}

function dot(x: readonly number[], y: readonly number[]): number {
  return x.reduce((sum, value, i) => sum + value * y[i], 0);
}

function addMultiple(x: number[], factor: number, y: readonly number[]): void {
  if (factor !== 0) y.forEach((value, i) => (x[i] += factor * value));
}
