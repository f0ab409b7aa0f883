/** Picks independent columns of a wide matrix, and inverts them approximately. No proof depends on its accuracy. */
export function invertSome(
  matrix: readonly (readonly number[])[],
): { columns: number[]; inverse: number[][] } | undefined {
  const width = matrix[0].length;
  const rows = matrix.map((row, i) => [...row, ...matrix.map((_, j) => Number(i === j))]);
  const columns: number[] = [];
  for (const [i, row] of rows.entries()) {
    const sizes = row.slice(0, width).map((entry, j) => (columns.includes(j) ? 0 : Math.abs(entry)));
    const column = sizes.lastIndexOf(Math.max(...sizes));
    const pivot = row[column];
    if (!(sizes[column] > 1e-13 * Math.max(...matrix[i].map(Math.abs))) || !Number.isFinite(pivot)) return undefined;
    columns.push(column);
    row.forEach((entry, j) => (row[j] = entry / pivot));
    for (const other of rows) {
      const factor = other === row ? 0 : other[column];
      if (factor !== 0) row.forEach((entry, j) => (other[j] -= factor * entry));
    }
  }
  return { columns, inverse: rows.map((row) => row.slice(width)) };
}

export function dotOf(a: readonly number[], b: readonly number[]): number {
  return a.reduce((total, entry, i) => total + entry * b[i], 0);
}
