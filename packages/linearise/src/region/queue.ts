/** The boxes that wait to be bounded, in a binary heap by their bounds so far. Of two with one bound, the deeper is first. */
export interface Waiting {
  readonly bound: number;
  readonly depth: number;
  readonly sides: readonly number[];
}

const precedes = (a: Waiting, b: Waiting): boolean => (a.bound === b.bound ? a.depth > b.depth : a.bound < b.bound);

export class BoxQueue {
  private readonly heap: Waiting[] = [];

  get size(): number {
    return this.heap.length;
  }

  get first(): Waiting | undefined {
    return this.heap.at(0);
  }

  get least(): number {
    return this.first?.bound ?? Infinity;
  }

  add(box: Waiting): void {
    this.#rise(this.heap.length, box);
  }

  /** The gap at the top sinks to a leaf, and the last box rises from there. */
  take(): Waiting {
    const { heap } = this;
    const [first, last] = [heap[0], heap.pop() as Waiting];
    let gap = 0;
    for (let child = 1; child < heap.length; gap = child, child = 2 * gap + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      heap[gap] = heap[child];
    }
    if (heap.length > 0) this.#rise(gap, last);
    return first;
  }

  #rise(start: number, box: Waiting): void {
    const { heap } = this;
    let gap = start;
    for (; gap > 0 && precedes(box, heap[(gap - 1) >> 1]); gap = (gap - 1) >> 1) heap[gap] = heap[(gap - 1) >> 1];
    heap[gap] = box;
  }
}
