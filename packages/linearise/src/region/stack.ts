/** The boxes that wait to be pruned, end to end in one array. Each has two cells for a side, and then its depth. */
export class BoxStack {
  cells: Float64Array;
  /** Where the next box will go, and where the box that was popped last still lies. */
  top = 0;
  private readonly stride: number;

  constructor(dimension: number) {
    this.stride = 2 * dimension + 1;
    this.cells = new Float64Array(4 * this.stride);
  }

  /** Copies a box from the start of an array, and returns its place. */
  push(box: ArrayLike<number>, depth: number): number {
    const at = this.top;
    this.top += this.stride;
    if (this.top > this.cells.length) {
      const larger = new Float64Array(2 * this.top);
      larger.set(this.cells);
      this.cells = larger;
    }
    for (let i = 0; i < this.stride - 1; i++) this.cells[at + i] = box[i];
    this.cells[this.top - 1] = depth;
    return at;
  }

  /** Takes the newest box off, and returns its depth. */
  pop(): number {
    const depth = this.cells[this.top - 1];
    this.top -= this.stride;
    return depth;
  }

  /** Makes the oldest box, which is the largest, the next to be popped. */
  rotate(): void {
    if (this.top === 0) return;
    const oldest = this.cells.slice(0, this.stride);
    this.cells.copyWithin(0, this.stride, this.top);
    this.cells.set(oldest, this.top - this.stride);
  }
}
