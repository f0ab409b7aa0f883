/**
 * The minimum of an objective on one conjunction: boxes raise a bound, and descents from the best box lower a solution.
 * Summands and constraints that share no variable form parts, each with its own boxes, so the effort adds up over the
 * parts where it would multiply. It outlasts the searches that call it, which ask for ever lower values.
 */
import { Rational } from '@ksmt/linear';
import { Bounding } from '@ksmt/linearise';
import { asSum, components } from '@ksmt/terms';
import type { Constraint, Lemma, Node, Problem, Summand, Task } from '@ksmt/terms';
import { Improver, joinWitnesses, type Witness } from '@ksmt/witness';
import { TUNING } from '../strategy/tuning.js';
import { GAP } from './objective.js';

interface Part {
  readonly objective: Node;
  readonly premises: readonly Constraint[];
  readonly bounding: Bounding;
  readonly improver: Improver;
  /** The effort that descents may still take. */
  credit: number;
  bound: number;
}

export class Minimiser {
  /** No solution that is not below this is wanted any more. */
  ceiling = Infinity;
  /** The objective's value at `witness()` is at most this. */
  value = Infinity;
  /** No solution has a lower value. The plain bound is that of intervals alone. */
  bound: number;
  readonly plainBound: number;
  /** The parts take turns for as long as any has a box left. */
  isBusy = true;
  readonly work: Task<never> = this.#takeTurns();
  private readonly problem: Problem;
  private readonly constant: Rational;
  private readonly parts: readonly Part[];
  private readonly delta: number;

  /** The constraints must imply that the objective is defined. */
  constructor(problem: Problem, constraints: readonly Constraint[], objective: Node, delta: number) {
    const { graph, meter } = problem;
    const { constant, summands } = asSum(objective);
    [this.problem, this.constant, this.delta] = [problem, constant, delta];
    const pieces = components<Constraint | Summand>([...constraints, ...summands], (piece) =>
      'term' in piece ? piece.term : piece.node,
    );
    // The problem's point solves the rest.
    const needed = pieces.filter((group) => group.some((piece) => 'node' in piece || !piece.term.linear));
    this.parts = needed.map((group): Part => {
      const own = group.filter((piece) => 'term' in piece);
      const solid = own.filter(({ relation }) => relation !== '!=');
      const share = graph.sum(group.filter((piece) => 'node' in piece));
      const bounding = new Bounding(graph, solid, share, meter);
      const improver = new Improver(problem, own, share);
      return {
        objective: share,
        premises: share.partial ? own : solid,
        bounding,
        improver,
        credit: 1,
        bound: bounding.plain,
      };
    });
    this.bound = this.plainBound = this.#total(({ bound }) => bound, 'roundDown');
  }

  witness(): Witness {
    const witnesses = this.parts.flatMap(({ improver }) => improver.best?.witness ?? []);
    return joinWitnesses(witnesses, this.problem.point);
  }

  /** Each part's bound. The linear search adds them up. */
  lemmas(): Lemma[] {
    const { graph } = this.problem;
    const evidence = { method: 'region' } as const;
    const empty = this.parts.find(({ bound }) => bound === Infinity);
    if (empty) return [{ premises: empty.premises, conclusion: [], evidence }];
    return this.parts.map(({ objective, premises, bound }) => {
      const term = graph.sub(objective, graph.constant(Rational.fromNumber(bound)));
      return { premises, conclusion: [{ term, relation: '>=' }], evidence };
    });
  }

  *#takeTurns(): Task<never> {
    const { meter } = this.problem;
    for (let open = this.parts; open.length > 0; open = open.filter(({ bounding }) => !bounding.isFinished)) {
      for (const part of open) {
        const { bounding, improver } = part;
        let start = meter.spent;
        bounding.cutOff(this.#cutoffOf(part));
        while (!bounding.isFinished && meter.spent < start + TUNING.partTurn) bounding.step();
        part.credit += (improver.best ? TUNING.descentShare : 1) * (meter.spent - start);
        if (part.credit > 0 && bounding.bound < Infinity) {
          const descent = improver.improve(
            bounding.middle(),
            this.#cutoffOf(part),
            (own) => GAP.descent * this.#gapAt(own),
          );
          for (let isDone = false; !isDone; yield) {
            start = meter.spent;
            isDone = descent.next().done === true;
            part.credit -= meter.spent - start;
            meter.count('descent work', Math.round(meter.spent - start));
          }
        }
        yield;
      }
      for (const part of open) part.bound = Math.max(part.bound, part.bounding.bound);
      this.value = this.#total(({ improver }) => improver.best?.value ?? Infinity, 'roundUp');
      this.bound = this.#total(({ bound }) => bound, 'roundDown');
    }
    this.isBusy = false;
  }

  /** What a part need not prove: that it beats its own best, or more than takes the sum over the ceiling. */
  #cutoffOf({ improver: { best }, bound }: Part): number {
    const others = this.parts.length > 1 ? this.bound - bound : this.constant.toNumber();
    const most = Number.isFinite(others) ? this.ceiling - others + 1e-15 * Math.abs(others) : Infinity;
    return Math.min(most, best ? best.value - GAP.pruning * this.#gapAt(best.value) : Infinity);
  }

  /** A part's share of the gap, at a value of its own. The sum of several is at least as large as its ends allow. */
  #gapAt(own: number): number {
    const { delta, parts } = this;
    const size = parts.length > 1 ? Math.max(this.bound, -this.value) : Math.abs(own + this.constant.toNumber());
    return (delta * Math.max(1, size / (1 + delta))) / parts.length;
  }

  /** The constant, and a number for each part. */
  #total(of: (part: Part) => number, rounding: 'roundDown' | 'roundUp'): number {
    const numbers = this.parts.map(of);
    this.problem.meter.spend(numbers.length);
    if (!numbers.every(Number.isFinite)) return numbers.includes(Infinity) ? Infinity : -Infinity;
    return numbers.reduce((sum, number) => sum.add(Rational.fromNumber(number)), this.constant)[rounding]();
  }
}
