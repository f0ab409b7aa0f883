/** One round of cuts: the values to exclude, and the lemmas found so far. */
import { Rational, type Relation, signSatisfies } from '@ksmt/linear';
import { constantOf, type Constraint, type Graph, type Lemma, type Meter, type Node } from '@ksmt/terms';
import { undefinedCases } from './domains.js';
import type { Values } from './values.js';

/** A clause that holds wherever its subjects are defined. */
export interface Cut {
  readonly rule: string;
  readonly subjects: readonly Node[];
  readonly alternatives: readonly Constraint[];
}

/** More cuts than this at once slow the search more than they teach it. */
const ENOUGH = 300;

export class Round {
  readonly graph: Graph;
  readonly values: Values;
  readonly meter: Meter;
  readonly lemmas: Lemma[] = [];

  constructor(graph: Graph, values: Values, meter: Meter) {
    this.graph = graph;
    this.values = values;
    this.meter = meter;
  }

  get isEmpty(): boolean {
    return this.lemmas.length === 0;
  }

  get isFull(): boolean {
    return this.lemmas.length >= ENOUGH;
  }

  add({ rule, subjects, alternatives }: Cut): void {
    const conclusion: Constraint[] = [];
    for (const constraint of [...alternatives, ...undefinedCases(this.graph, subjects)]) {
      const { term, relation } = constraint;
      const constant = constantOf(term);
      if (constant && signSatisfies(constant.sign(), relation)) return;
      if (!constant && !conclusion.some((c) => c.term === term && c.relation === relation)) conclusion.push(constraint);
    }
    this.meter.spend(5 * conclusion.length);
    this.lemmas.push({ premises: [], conclusion, evidence: { method: 'cut', rule } });
  }

  /** Where `condition` is zero, so is `term`. As two clauses, which the linear search propagates without a gate. */
  addEquation(rule: string, subjects: readonly Node[], condition: Node, term: Node): void {
    for (const relation of ['<=', '>='] as const) {
      this.add({
        rule,
        subjects,
        alternatives: [
          { term: condition, relation: '!=' },
          { term, relation },
        ],
      });
    }
  }

  /** Adds the cut if the values make each of its alternatives false, and says whether they do. */
  addIfViolated(cut: Cut): boolean {
    this.meter.spend(cut.alternatives.length);
    const isViolated = cut.alternatives.every(({ term, relation }) => {
      const value = this.values.of(term);
      return value !== undefined && !signSatisfies(value.sign(), relation);
    });
    if (isViolated) this.add(cut);
    return isViolated;
  }

  /** term - value. */
  minus(term: Node, value: Rational): Node {
    return this.graph.scale(Rational.ONE, term, value.neg());
  }

  /** term ⋄ value. */
  compare(term: Node, relation: Relation, value: Rational): Constraint {
    return { term: this.minus(term, value), relation };
  }
}
