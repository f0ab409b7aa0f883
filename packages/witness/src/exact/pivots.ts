/**
 * Picks a square, regular part of a system of equations by Gaussian elimination on its Jacobian, a row at a time. A row
 * that the earlier ones cancel is redundant, and a variable that is never a pivot is free to take a simple value.
 */
import { childrenOf, nodesBelow, type Node, type VariableNode } from '@ksmt/terms';
import { System } from '../numeric/system.js';
import { roomOf, type Setting } from './reduction.js';

const CANCELLED = 1e-7;
/** An equation that is linear in its pivot has a rational solution, which is worth a worse condition. */
const LINEAR_BONUS = 300;

export interface Pivot {
  readonly equation: Node;
  readonly variable: VariableNode;
}

export function choosePivots(equations: readonly Node[], setting: Setting): Pivot[] {
  const system = System.ofTerms(equations, setting.meter);
  const { unknowns } = system;
  const { starts, columns, entries } = system.jacobian;
  system.evaluate(system.vectorOf(setting.estimate));
  system.differentiate();
  const scales = unknowns.map(
    (variable) => roomOf(variable, setting) + 1e-6 * Math.abs(setting.estimate.get(variable) || 1),
  );
  const pivots: (Pivot & { column: number; row: Float64Array })[] = [];
  equations.forEach((equation, i) => {
    const row = new Float64Array(unknowns.length);
    for (let k = starts[i]; k < starts[i + 1]; k++) row[columns[k]] = entries[k] * scales[columns[k]];
    const sizes = row.map(Math.abs);
    setting.meter.spend(row.length / 20);
    for (const pivot of pivots) {
      const factor = row[pivot.column] / pivot.row[pivot.column];
      if (factor === 0) continue;
      for (let j = 0; j < row.length; j++) {
        row[j] -= factor * pivot.row[j];
        sizes[j] += Math.abs(factor * pivot.row[j]);
      }
      row[pivot.column] = 0;
      setting.meter.spend(row.length / 200);
    }
    const curved = curvedVariables([equation]);
    let [column, best] = [-1, 0];
    for (let j = 0; j < row.length; j++) {
      if (Math.abs(row[j]) <= CANCELLED * sizes[j]) row[j] = 0;
      const merit = Math.abs(row[j]) * (curved.has(unknowns[j]) ? 1 : LINEAR_BONUS);
      if (merit > best) [column, best] = [j, merit];
    }
    if (column >= 0) pivots.push({ equation, variable: unknowns[column], column, row });
  });
  return pivots;
}

/** The nodes that lie below a power or a function. */
export function curvedVariables(terms: readonly Node[]): Set<Node> {
  const curved = new Set<Node>();
  for (const node of nodesBelow(terms).reverse()) {
    if (curved.has(node) || node.kind === 'apply' || node.kind === 'call') {
      for (const child of childrenOf(node)) curved.add(child);
    } else if (node.kind === 'product') {
      for (const factor of node.factors) if (factor.exponent !== 1) curved.add(factor.node);
    }
  }
  return curved;
}
