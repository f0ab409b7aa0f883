/**
 * Branch-and-prune, depth first: the system has no solution if every box is pruned. A dive that is not refuted closes
 * in on a near-solution, so the middle of a box is looked at whenever the search is deeper than before. A box too thin
 * to cut ends the hope of a refutation; the search then tries a few other places for better points, and stops.
 */
import type { Meter, Point, Task } from '@ksmt/terms';
import { Brancher } from './brancher.js';
import { Probe } from './probe.js';
import { Pruner } from './pruner.js';
import type { Sketch } from './sketch.js';
import { BoxStack } from './stack.js';
import type { System } from './system.js';

/** The work between pauses. The first ones come early, since a caller may want no more than a quick try. */
const FIRST_SLICE = 50;
const SLICE = 2000;

/** After a thin box, so many more dives are made. */
const LAST_DIVES = 8;

/** After a thin box near a solution, the search goes on for so many times the boxes that it took to get there. */
const LAST_BOXES = 4;

/** The next candidate of a dive must be this much nearer than the last. */
const IMPROVEMENT = 1e-3;

/** The most cells that waiting boxes may take. */
const MAX_WAITING = 1 << 23;

/** Yields points that seem to miss no constraint by more than the tolerance. Returns whether the system is refuted. */
export function* branchAndPrune(
  system: System,
  tolerance: number,
  meter: Meter,
  sketch?: Sketch,
): Task<Point, boolean> {
  const pruner = new Pruner(system, meter);
  if (!pruner.start()) return true;
  const stack = new BoxStack(system.tape.variables.length);
  const search = new Search(system, pruner, stack, meter, sketch);
  const probe = new Probe(system, meter);
  let [wanted, thinBoxes, maxBoxes] = [tolerance, 0, Infinity];
  stack.push(pruner.root, 0);
  while (stack.top > 0 && stack.top < MAX_WAITING && search.boxes < maxBoxes) {
    const reached = search.advance();
    if (reached === 'pause') {
      yield;
      continue;
    }
    const miss = probe.miss(pruner.cells);
    if (miss < wanted) {
      wanted = miss * IMPROVEMENT;
      yield probe.point();
    }
    if (miss < 0) return false;
    if (reached !== 'thin') continue;
    if (++thinBoxes > LAST_DIVES) return false;
    if (miss <= tolerance) maxBoxes = Math.min(maxBoxes, LAST_BOXES * search.boxes);
    wanted = tolerance;
    stack.rotate();
  }
  return stack.top === 0 && thinBoxes === 0;
}

/** The hot loop, which is kept out of the generator because engines compile those less well. */
class Search {
  boxes = 0;
  private readonly pruner: Pruner;
  private readonly stack: BoxStack;
  private readonly meter: Meter;
  private readonly brancher: Brancher;
  private readonly sketch: Sketch | undefined;
  private deepest = -1;
  private slice = FIRST_SLICE;
  /** The work since the last pause. */
  private worked = 0;

  constructor(system: System, pruner: Pruner, stack: BoxStack, meter: Meter, sketch: Sketch | undefined) {
    this.sketch = sketch;
    this.pruner = pruner;
    this.stack = stack;
    this.meter = meter;
    this.brancher = new Brancher(system.tape.variables, pruner, stack);
  }

  /** Works until it is time to pause, or the pruner holds a box that is the deepest of its dive or too thin to cut. */
  advance(): 'pause' | 'deep' | 'thin' {
    const { pruner, stack, meter } = this;
    while (stack.top > 0 && this.worked < this.slice) {
      const start = meter.spent;
      const depth = stack.pop();
      this.sketch?.visit(stack.cells, stack.top, depth);
      const survives = pruner.prune(stack.cells, stack.top);
      this.boxes++;
      this.worked += meter.spent - start;
      if (!survives) continue;
      const isThin = !this.brancher.branch(depth + 1);
      if (isThin && !pruner.pruneAgain()) continue;
      if (!isThin && depth <= this.deepest) continue;
      this.deepest = isThin ? -1 : depth;
      return isThin ? 'thin' : 'deep';
    }
    this.worked = 0;
    this.slice = Math.min(2 * this.slice, SLICE);
    return 'pause';
  }
}
