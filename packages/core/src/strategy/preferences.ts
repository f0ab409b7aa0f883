/**
 * Decisions to make first: small values for the factors of a product, or the path of a simulation. Refuting them can
 * take far longer than refuting the problem, so they are dropped after a number of conflicts, which grows each time.
 */
import type { Constraint } from '@ksmt/terms';
import type { Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';

export class Preferences {
  private readonly instance: Instance;
  private literals: readonly Literal[] = [];
  /** The literals before this place are assigned. */
  private place = 0;
  private conflicts = 0;
  private budget = 2000;

  constructor(instance: Instance) {
    this.instance = instance;
  }

  /** Each disjunction as a literal. */
  literalsOf(disjunctions: readonly (readonly Constraint[])[]): Literal[] {
    const { circuit, atoms } = this.instance;
    return disjunctions.map((wish) => circuit.or(wish.map((constraint) => atoms.abstraction(constraint))));
  }

  replace(literals: readonly Literal[]): void {
    this.literals = literals;
    this.instance.engine.activate(literals);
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
