/**
 * Decisions that the cuts would like to see first, such as small values for the factors of a product. Refuting them can
 * take far longer than refuting the problem, so they are dropped after a number of conflicts, which grows each time.
 */
import type { Constraint } from '@ksmt/terms';
import type { Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';

export class Preferences {
  private readonly instance: Instance;
  private literals: Literal[] = [];
  /** The literals before this place are assigned. */
  private place = 0;
  private conflicts = 0;
  private budget = 2000;

  constructor(instance: Instance) {
    this.instance = instance;
  }

  replace(disjunctions: readonly (readonly Constraint[])[]): void {
    const { engine, circuit, atoms } = this.instance;
    this.literals = disjunctions.map((wish) => circuit.or(wish.map((constraint) => atoms.abstraction(constraint))));
    engine.activate(this.literals);
    this.conflicts = this.place = 0;
  }

  /** The first that is unassigned. */
  next(): Literal | undefined {
    const { values } = this.instance.engine.trail;
    while (this.place < this.literals.length && values[this.literals[this.place]] !== 0) this.place++;
    return this.literals.at(this.place);
  }

  /** To be called after each backjump. */
  rewind(): void {
    this.place = 0;
    if (this.literals.length === 0 || ++this.conflicts < this.budget) return;
    this.literals = [];
    this.budget *= 1.5;
  }
}
