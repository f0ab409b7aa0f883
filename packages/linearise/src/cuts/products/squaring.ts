/**
 * Squared equations. If x = t is needed and x² occurs, then x² = t², multiplied out, ties that square to the products
 * in t. This is how a quadratic invariant, such as an energy or a braking distance, passes from one step to the next.
 */
import { solveFor, type Constraint, type Node, type Summand } from '@ksmt/terms';
import type { Round } from '../round.js';
import type { Expansions } from './expansion.js';
import type { Multiplication } from './multiplication.js';

const LONGEST_EQUATION = 4;

export class Squarings {
  private readonly expansions: Expansions;
  /** For the term of an equation, and each summand x that it was solved for, x² - t². */
  private readonly made = new Map<Node, Map<Node, Node>>();

  constructor(expansions: Expansions) {
    this.expansions = expansions;
  }

  /** What the equations among the constraints were squared to. Cuts on its products make it useful. */
  termsOf(constraints: readonly Constraint[]): Node[] {
    return constraints.flatMap(({ term }) => [...(this.made.get(term)?.values() ?? [])]);
  }

  /** `multiplications` are those of the problem itself, so that squares do not breed. */
  cut(round: Round, constraints: readonly Constraint[], multiplications: readonly Multiplication[]): void {
    const roots = new Set(multiplications.filter(({ left, right }) => left === right).map(({ left }) => left));
    for (const { term, relation } of constraints) {
      const summands = relation === '=' && term.kind === 'sum' ? term.summands : [];
      if (summands.length < 2 || summands.length > LONGEST_EQUATION || round.isFull) continue;
      for (const summand of summands) if (roots.has(summand.node)) this.#square(round, term, summand);
    }
  }

  #square(round: Round, equation: Node, summand: Summand): void {
    const { node } = summand;
    const { graph, meter } = round;
    const made = this.made.get(equation) ?? new Map<Node, Node>();
    if (made.has(node)) return;
    const rest = solveFor(graph, summand, equation);
    const difference = graph.sub(graph.power(node, 2), this.expansions.multiply(rest, rest, meter));
    this.made.set(equation, made.set(node, difference));
    round.addEquation('squaring', [equation], equation, difference);
  }
}
