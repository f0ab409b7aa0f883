/** The boxes of a depth-first search, kept for a picture. If there are too many, the deepest levels are left out. */
import type { Boxes, VariableNode } from '@ksmt/terms';

const MAX_CELLS = 1 << 15;

export class Sketch {
  private readonly variables: readonly VariableNode[];
  private visits: { readonly ends: Float64Array; readonly depth: number }[] = [];
  private maxDepth = Infinity;

  constructor(variables: readonly VariableNode[]) {
    this.variables = variables;
  }

  /** Copies the box that starts at that place. */
  visit(cells: Float64Array, at: number, depth: number): void {
    if (depth > this.maxDepth) return;
    const size = 2 * this.variables.length;
    this.visits.push({ ends: cells.slice(at, at + size), depth });
    if (this.visits.length * Math.max(size, 4) <= MAX_CELLS) return;
    this.maxDepth = this.visits.reduce((most, visit) => Math.max(most, visit.depth), 0) - 1;
    this.visits = this.visits.filter((visit) => visit.depth <= this.maxDepth);
  }

  /** A box that was cut is followed by a deeper one. */
  leaves(): Boxes {
    const leaves = this.visits.filter(({ depth }, i) => !(this.visits[i + 1]?.depth > depth));
    return { variables: this.variables.map(({ name }) => name), ends: leaves.map(({ ends }) => ends) };
  }
}
