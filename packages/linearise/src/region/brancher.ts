/**
 * What becomes of a box that pruning leaves. If it shrank where it matters, new forms on it will be tighter, so it goes
 * back whole. Otherwise it is cut across the variable that causes most of the forms' errors, and the half that is
 * likelier to hold a solution goes first.
 */
import type { VariableNode } from '@ksmt/terms';
import type { Pruner } from './pruner.js';
import { breadth, cutPoint, isDivisible } from './sides.js';
import type { BoxStack } from './stack.js';

/** A box goes back whole if less than this share of the causes of its errors is left. */
const SECOND_LOOK = 0.9;

/** One cut in so many goes to the broadest side, whatever the advice, so that every side shrinks in the end. */
const TURN = 48;

/** Forms say little about a side as wide as this, so then every other cut goes to the broadest side. */
const VAST = 1e20;

export class Brancher {
  private readonly variables: readonly VariableNode[];
  private readonly pruner: Pruner;
  private readonly stack: BoxStack;
  private readonly scores: Float64Array;
  private readonly slopes: Float64Array;

  constructor(variables: readonly VariableNode[], pruner: Pruner, stack: BoxStack) {
    this.variables = variables;
    this.pruner = pruner;
    this.stack = stack;
    this.scores = new Float64Array(variables.length);
    this.slopes = new Float64Array(variables.length);
  }

  /** Pushes boxes that cover the pruner's last one. False, with none pushed, if that is too thin to cut. */
  branch(depth: number): boolean {
    if (this.#takeAdvice() < SECOND_LOOK) {
      this.stack.push(this.pruner.cells, depth);
      return true;
    }
    const broadest = this.#broadestSide();
    if (broadest < 0) return false;
    const advised = depth % (this.#hasVastSide() ? 2 : TURN) === 0 ? -1 : this.#advisedSide();
    this.#cut(advised < 0 ? broadest : advised, depth);
    return true;
  }

  #cut(variable: number, depth: number): void {
    const { stack } = this;
    const { cells } = this.pruner;
    const at = 2 * variable;
    const point = cutPoint(cells[at], cells[at + 1]);
    const isInteger = this.variables[variable].integer && Math.abs(point) < Number.MAX_SAFE_INTEGER;
    const lowerFirst = cells[at] > -Infinity && (this.slopes[variable] >= 0 || cells[at + 1] === Infinity);
    const later = stack.push(cells, depth);
    const sooner = stack.push(cells, depth);
    stack.cells[(lowerFirst ? sooner : later) + at + 1] = isInteger ? Math.floor(point) : point;
    stack.cells[(lowerFirst ? later : sooner) + at] = isInteger ? Math.floor(point) + 1 : point;
  }

  /** The advice is about the box before the rows narrowed it. Scales it down, and returns the share that is left. */
  #takeAdvice(): number {
    const { scores } = this;
    const { linearisation } = this.pruner;
    if (!linearisation) return 1;
    linearisation.advise(scores, this.slopes);
    let before = 0;
    let after = 0;
    for (let i = 0; i < scores.length; i++) {
      if (!this.#canCut(i)) scores[i] = 0;
      before += scores[i];
      after += scores[i] *= linearisation.share(i);
    }
    return before > 0 ? after / before : 1;
  }

  #canCut(variable: number): boolean {
    const { cells, root } = this.pruner;
    const at = 2 * variable;
    return isDivisible(cells[at], cells[at + 1], root[at + 1] - root[at]);
  }

  #hasVastSide(): boolean {
    const { cells } = this.pruner;
    for (let at = 0; at < 2 * this.variables.length; at += 2) if (cells[at + 1] - cells[at] > VAST) return true;
    return false;
  }

  #advisedSide(): number {
    let best = 0;
    for (let i = 1; i < this.scores.length; i++) if (this.scores[i] > this.scores[best]) best = i;
    return this.scores[best] > 0 ? best : -1;
  }

  #broadestSide(): number {
    const { cells, root } = this.pruner;
    let best = -1;
    let broadest = -1;
    for (let i = 0, at = 0; i < this.variables.length; i++, at += 2) {
      const size = this.#canCut(i) ? breadth(cells[at], cells[at + 1], root[at + 1] - root[at]) : -1;
      if (size <= broadest) continue;
      best = i;
      broadest = size;
    }
    return best;
  }
}
