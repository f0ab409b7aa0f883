/**
 * A lower bound on an objective under constraints, by branch-and-bound. The box with the least bound is always next, so
 * that bound holds for all. The objective is one more goal for the pruner: it must not exceed the cutoff. So whatever is
 * pruned has no solution, or none below the cutoff, and the bound is the cutoff once no box is left.
 */
import { restrict } from '@ksmt/interval';
import type { Constraint, Graph, Meter, Node, VariableNode } from '@ksmt/terms';
import { Brancher } from './brancher.js';
import { inlineDefinitions } from './definitions.js';
import { Probe } from './probe.js';
import { Pruner } from './pruner.js';
import { BoxQueue, type Waiting } from './queue.js';
import { BoxStack } from './stack.js';
import { compileSystem, type Goal } from './system.js';

/** With more cells than this in the queue, a box is finished depth first. */
const MAX_WAITING = 1 << 23;
/** After so many boxes that are too thin to cut, the bound will not rise again. */
const MAX_THIN = 50;

export class Bounding {
  /** What narrowing by intervals shows before any box is cut. */
  readonly plain: number;
  private readonly goal: Goal & { upper: number };
  private readonly pruner: Pruner;
  private readonly stack: BoxStack;
  private readonly brancher: Brancher;
  private readonly probe: Probe;
  private readonly queue = new BoxQueue();
  private readonly width: number;
  /** The box that was taken last. What is on the stack lies in it. */
  private current: Waiting | undefined;
  private readonly thin: number[] = [];

  constructor(graph: Graph, constraints: readonly Constraint[], objective: Node, meter: Meter) {
    const { definitions, rest } = inlineDefinitions(graph, constraints, meter);
    // As a disequality the objective gets a slot and the first goal, and nothing else is said of it.
    const compiled = compileSystem([{ term: objective, relation: '!=' }, ...rest], definitions, meter);
    this.goal = { ...compiled.goals[0], strict: false, cuts: true };
    const system = { ...compiled, goals: compiled.goals.with(0, this.goal) };
    const { variables } = system.tape;
    this.width = 2 * variables.length;
    this.pruner = new Pruner(system, meter);
    this.stack = new BoxStack(variables.length);
    this.brancher = new Brancher(variables, this.pruner, this.stack);
    this.probe = new Probe(system, meter);
    const { root } = this.pruner;
    this.plain = this.pruner.start() ? root[2 * this.goal.slot] : Infinity;
    this.queue.add({ bound: this.plain, depth: 0, sides: Array.from(root.subarray(0, this.width)) });
  }

  /** No solution has a lower value. */
  get bound(): number {
    const unfinished = this.stack.top > 0 ? (this.current as Waiting).bound : Infinity;
    return Math.min(this.goal.upper, this.queue.least, unfinished, ...this.thin);
  }

  get isFinished(): boolean {
    return (this.queue.least >= this.goal.upper && this.stack.top === 0) || this.thin.length > MAX_THIN;
  }

  /** Gives up on proving more than this. */
  cutOff(value: number): void {
    this.goal.upper = Math.min(this.goal.upper, value);
  }

  /** The middle of the box that is next, where a good solution is likeliest. */
  middle(): Map<VariableNode, number> {
    return this.probe.middle((this.queue.first ?? (this.current as Waiting)).sides);
  }

  /** Works on one box. */
  step(): void {
    const { pruner, stack, queue, goal } = this;
    if (stack.top === 0) {
      this.current = queue.take();
      stack.push(this.current.sides, this.current.depth);
    }
    const depth = stack.pop();
    const at = 2 * goal.slot;
    pruner.root[at + 1] = Math.min(pruner.root[at + 1], goal.upper);
    if (at < this.width && !restrict(stack.cells, stack.top + at, -Infinity, goal.upper)) return;
    if (!pruner.prune(stack.cells, stack.top)) return;
    const byRows = pruner.linearisation?.leastOfFirstGoal() ?? -Infinity;
    const bound = Math.max((this.current as Waiting).bound, pruner.cells[at], byRows);
    if (bound >= goal.upper) return;
    if (!this.brancher.branch(depth + 1) && pruner.pruneAgain()) this.thin.push(Math.max(bound, pruner.cells[at]));
    // The bound is this box's own, so it passes only to its halves.
    while (stack.top > 0 && queue.size * (this.width + 10) < MAX_WAITING) {
      const level = stack.pop();
      const sides = Array.from(stack.cells.subarray(stack.top, stack.top + this.width));
      queue.add({ bound: level > depth ? bound : (this.current as Waiting).bound, depth: level, sides });
    }
  }
}
