/** Cuts that rest on integrality. They are sought with a small share of the effort, and those that are found are free. */
import { Effort, type Constraint, type Node } from '@ksmt/terms';
import type { Round } from '../round.js';
import { cutByMultiples } from './multiples.js';
import { cutPower } from './powers.js';
import { cutByResidues } from './residues.js';
import { windowsOf } from './windows.js';

const HEAD_START = 20_000;
const SHARE = 0.05;

export class IntegerCuts {
  private readonly made = new Set<string>();
  private readonly tried = new Set<string>();
  private start: number | undefined;
  private wasted = 0;
  /** An attempt waits until it can have this much. It doubles when that was too little. */
  private least = HEAD_START / 4;

  /** `nodes` has the products and functions of the constraints. */
  cut(round: Round, constraints: readonly Constraint[], nodes: readonly Node[]): void {
    for (const node of nodes) cutPower(round, node, nodes);
    if (!nodes.some((node) => node.kind === 'product' && node.integer)) return;
    const { meter, graph, lemmas } = round;
    const credit = HEAD_START + SHARE * (meter.spent - (this.start ??= meter.spent)) - this.wasted;
    if (credit < this.least) return;
    const [effort, known] = [new Effort(meter), lemmas.length];
    effort.attempt(credit, () => {
      effort.spend(4 * constraints.length);
      const windows = windowsOf(graph, constraints);
      effort.attempt(credit / 2, () => cutByMultiples(round, windows, effort, this.made));
      if (lemmas.length === known) cutByResidues(round, windows, effort, this.tried);
    });
    if (effort.overdrawn) this.least *= 2;
    if (lemmas.length === known || effort.overdrawn) this.wasted += effort.spent;
  }
}
