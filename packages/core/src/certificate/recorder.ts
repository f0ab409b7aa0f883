/** Keeps, for each clause of the search, what is needed to prove it to the checker. */
import type { Term, Terms } from '@ksmt/check/kernel';
import { faultOf, hole, type Step } from '@ksmt/elaborate';
import type { Rational } from '@ksmt/linear';
import { opposite, variableOf, type BooleanVariable, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import type { Clause } from '../search/clause.js';
import { toFraction, type Dictionary } from './dictionary.js';
import type { Promised, Promises } from './promises.js';

/** A lemma's proof may take this many times the work that found it. */
const SLOWDOWN = 20;

export class Recorder {
  /** What the definition of a variable rests on, besides the formula that it stands for. */
  readonly reasons = new Map<BooleanVariable, Promised | undefined>();
  /** The proof of the empty clause, once the search has derived that. */
  refutation: Promised | undefined;
  private readonly terms: Terms;
  private readonly instance: Instance;
  private readonly dictionary: Dictionary;
  private readonly promises: Promises;
  private readonly proofs = new WeakMap<Clause, Promised>();
  /** The literals of level 0, each with its place on the trail. */
  private readonly facts = new Map<Literal, { readonly place: number; readonly proof: Promised }>();
  private input: Promised | undefined;
  /** The search's work at the last lemma, and the work that led to it. */
  private mark = 0;
  private effort = 0;

  constructor(terms: Terms, instance: Instance, dictionary: Dictionary, promises: Promises) {
    this.terms = terms;
    this.instance = instance;
    this.dictionary = dictionary;
    this.promises = promises;
  }

  /** Adds a clause to the input. It follows from what the proof shows by unit propagation. */
  define(clause: Literal[], proof: Promised): void {
    this.input = proof;
    this.instance.define(clause);
    this.input = undefined;
  }

  note(clause: Clause): void {
    const proof = this.#promise(clause);
    this.proofs.set(clause, proof);
    if (clause.literals.length === 0) this.refutation ??= proof;
  }

  #promise({ literals, justification }: Clause): Promised {
    const { promises, input } = this;
    const clause = (): Term[] => this.#clauseOf(literals);
    switch (justification.kind) {
      case 'resolvent':
        this.#readFacts();
        return this.#resolvent(literals, justification.antecedents ?? [], this.facts.size);
      case 'linear':
        return promises.later(() => this.#linear(literals, justification.multipliers));
      case 'linearisation': {
        const { evidence } = justification.lemma;
        const { spent } = this.instance.meter;
        const effort = (this.effort = spent - this.mark > 100 ? spent - this.mark : this.effort);
        this.mark = spent;
        const method = 'rule' in evidence ? `${evidence.method}:${evidence.rule}` : evidence.method;
        if (evidence.method === 'flow' && evidence.rule) return promises.later(() => hole(clause(), method));
        return promises.later(() =>
          promises.lemma(clause(), method, SLOWDOWN * effort, this.dictionary.readings.tangentsOf(evidence)),
        );
      }
      case 'input':
        return promises.follows(clause, () => [input]);
      default:
        return promises.follows(clause, () => this.#reasonsOf(literals));
    }
  }

  /** Only the clause that reveals what a deferred literal implies needs more than the literal's formula. */
  #reasonsOf(literals: readonly Literal[]): (Promised | undefined)[] {
    return literals.flatMap((literal) => {
      const meaning = this.instance.circuit.meaningOf(literal);
      const reveals =
        meaning.kind === 'deferred' && literals.every((other) => other === literal || other === meaning.implied);
      return reveals ? [this.reasons.get(variableOf(literal))] : [];
    });
  }

  /** It may use the first facts only, since later ones may rest on it. */
  #resolvent(literals: readonly Literal[], antecedents: readonly Clause[], known: number): Promised {
    const premises = (): (Promised | undefined)[] => {
      const falsified = antecedents.flatMap((antecedent) => antecedent.literals.map(opposite));
      const facts = falsified.flatMap((literal) => this.facts.get(literal) ?? []).filter(({ place }) => place < known);
      return [...facts.map(({ proof }) => proof), ...antecedents.map((antecedent) => this.proofs.get(antecedent))];
    };
    return this.promises.follows(() => this.#clauseOf(literals), premises, 0);
  }

  #readFacts(): void {
    const { trail } = this.instance.engine;
    for (let place = this.facts.size; place < trail.sizeAt(0); place++) {
      const fact = trail.literals[place];
      const reason = trail.reasons[variableOf(fact)];
      this.facts.set(fact, { place, proof: this.#resolvent([fact], reason ? [reason] : [], place) });
    }
  }

  /** The search's multipliers fit, unless two of its nodes read as one term. */
  #linear(literals: readonly Literal[], multipliers: ReadonlyMap<Literal, Rational> | undefined): Step {
    const { terms } = this;
    const clause = this.#clauseOf(literals);
    const hints = literals
      .flatMap((literal) => multipliers?.get(literal) ?? [])
      .map((each) => terms.number(toFraction(each)));
    const step = { clause, rule: 'linear', hints };
    return faultOf(terms, step) === undefined ? step : this.promises.lemma(clause, 'linear');
  }

  #clauseOf(literals: readonly Literal[]): Term[] {
    return literals.map((literal) => this.dictionary.formulaOf(literal));
  }
}
