/**
 * A second engine over the same input, for clauses and assumptions that would only burden the search. It gives no answer:
 * what it finds goes to the search as a suggestion, or as lemmas.
 */
import { Rational } from '@ksmt/linear';
import { variablesOf, type Lemma, type Task, type VariableNode } from '@ksmt/terms';
import { opposite, type Literal } from '../form/literal.js';
import { neededLiterals } from '../form/needed.js';
import type { Instance } from '../instance.js';
import { INPUT, type Clause } from '../search/clause.js';
import { Engine } from '../search/engine.js';
import { Restarts } from '../search/restarts.js';
import type { Clauses } from './system.js';

export class SideSearch {
  readonly engine: Engine;
  private readonly instance: Instance;
  private readonly clauses: Clauses;
  private readonly restarts = new Restarts();

  constructor(instance: Instance, clauses: Clauses) {
    this.instance = instance;
    this.clauses = clauses;
    this.engine = new Engine(instance.circuit, instance.graph, instance.meter);
    for (const clause of clauses) this.engine.add(clause, INPUT);
  }

  /** Gives nothing once every clause is true, and otherwise assumptions that cannot hold together. */
  *solve(assumptions: readonly Literal[]): Task<never, Literal[] | undefined> {
    const { engine } = this;
    const { trail } = engine;
    engine.backtrack(0);
    engine.activate(assumptions);
    for (;;) {
      const conflict = engine.propagate();
      if (conflict) {
        if (engine.levelOf(conflict) === 0) return [];
        this.#recover(conflict, assumptions.length);
        yield;
        continue;
      }
      const literal = assumptions.at(trail.level) ?? engine.nextDecision() ?? this.#integerSplit();
      if (literal === undefined) return undefined;
      if (trail.isFalse(literal)) return engine.explain(literal).literals.map(opposite);
      trail.openLevel();
      if (!trail.isTrue(literal)) trail.set(literal, undefined);
      if (trail.level % 64 === 0) yield;
    }
  }

  /** After `solve` has succeeded: the literals that the input needs. */
  needed(): Literal[] {
    const needed = neededLiterals(this.instance.circuit, this.engine.trail, this.clauses);
    this.instance.meter.spend(0.3 * this.clauses.length + needed.length);
    return needed;
  }

  /** After `solve` has succeeded: the values of the variables of these literals. */
  point(literals: readonly Literal[]): Map<VariableNode, Rational> {
    const values = this.engine.arithmetic.values();
    const variables = variablesOf(literals.flatMap((literal) => this.instance.atoms.constraintOf(literal)?.term ?? []));
    return new Map(variables.map((variable) => [variable, values.get(variable) ?? Rational.ZERO]));
  }

  literalsOf({ premises, conclusion }: Lemma): Literal[] {
    const { atoms } = this.instance;
    return [...premises.map((p) => opposite(atoms.literalOf(p))), ...conclusion.map((c) => atoms.abstraction(c))];
  }

  #recover(conflict: Clause, assumptions: number): void {
    const { engine } = this;
    const resolvent = engine.analyse(conflict);
    const second = resolvent.literals.at(1);
    engine.backtrack(second === undefined ? 0 : engine.trail.levelOf(second));
    engine.learn(resolvent);
    this.instance.meter.count('side conflicts');
    if (this.restarts.isDue()) engine.backtrack(assumptions);
  }

  #integerSplit(): Literal | undefined {
    const split = this.engine.arithmetic.split();
    if (!split) return undefined;
    const atMost = this.instance.atoms.abstraction(split);
    this.engine.activate([atMost]);
    return split.term.kind !== 'sum' || split.term.constant.sign() <= 0 ? atMost : opposite(atMost);
  }
}
