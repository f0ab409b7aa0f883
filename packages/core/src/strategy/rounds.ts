/** From a full Boolean assignment to what rule (L) is shown of it: a conjunction of constraints, and a point. */
import { Rational } from '@ksmt/linear';
import { meets, subexpressions, variablesOf, type Formula, type Task, type VariableNode } from '@ksmt/terms';
import type { Witness } from '@ksmt/witness';
import { sideAt, type Setting } from '../candidate.js';
import type { Pair } from '../form/choices.js';
import { isPositive, opposite, TRUE, type Literal } from '../form/literal.js';
import { neededLiterals } from '../form/needed.js';
import type { Instance } from '../instance.js';
import type { Result } from '../result.js';
import { DEFINITION } from '../search/clause.js';
import type { Answers } from './answers.js';
import type { Outcome, Round } from './lineariser.js';

export class Rounds {
  private readonly instance: Instance;
  private readonly answers: Answers;
  private readonly formulas: readonly Formula[];
  private readonly assumed: readonly Literal[];
  private readonly delta: Rational;
  /** The values that may be chosen for the formulas. */
  private readonly choices: Setting['choices'];
  /** Congruences that a point has broken, and that the search has not been told. */
  private clashes: Pair[] = [];

  /** `formulas` is all that a model must satisfy; `assumed` has the literals of those that are not assertions. */
  constructor(
    instance: Instance,
    answers: Answers,
    formulas: readonly Formula[],
    assumed: readonly Literal[],
    delta: Rational,
  ) {
    this.instance = instance;
    this.answers = answers;
    this.formulas = formulas;
    this.assumed = assumed;
    this.delta = delta;
    const { quantifiers, terms } = instance.translator;
    const all = [...terms.choices.ofOperation];
    const live = new Set(all.length > 0 ? subexpressions(formulas.map(quantifiers.imageOf)) : []);
    this.choices = all.filter(([operation]) => live.has(operation));
  }

  /** The clauses that a model must meet. */
  clauses(): Literal[][] {
    return [...this.instance.inputClauses(), ...this.assumed.map((literal) => [literal])];
  }

  needed(): Literal[] {
    const { circuit, engine, meter } = this.instance;
    const clauses = this.clauses();
    const needed = neededLiterals(circuit, engine.trail, clauses);
    meter.spend(20 + 0.3 * clauses.length + needed.length);
    return needed;
  }

  /** Adds what the needed literals imply and the search has not been told. True if there was any. */
  reveal(needed: readonly Literal[]): boolean {
    const { circuit, engine, translator } = this.instance;
    const { choices } = translator.terms;
    const few = choices.fewPairs(this.#choicesOf(needed).map(([, choice]) => choice));
    const congruences = choices.congruences([...this.clashes.splice(0), ...few]);
    for (const clause of congruences) this.instance.define(clause);
    let isNew = congruences.length > 0;
    for (const literal of needed.filter(isPositive)) {
      const meaning = circuit.meaningOf(literal);
      if (meaning.kind !== 'deferred') continue;
      isNew = meaning.revealed = true;
      engine.add([opposite(literal), meaning.implied], DEFINITION);
    }
    return isNew;
  }

  /** Assigns the real variables. The first levels of the trail hold the given number of assumptions. */
  open(needed: readonly Literal[], assumptions: number): Round {
    const { graph, atoms, engine, calculus, translator, meter, random } = this.instance;
    const literals = needed.filter((literal) => atoms.constraintOf(literal));
    const constraints = literals.flatMap((literal) => atoms.constraintOf(literal) ?? []);
    const settled = new Set(constraints.filter((_, i) => engine.trail.levelOf(literals[i]) === 0));
    const forced = this.#forcedLevel(assumptions);
    const unavoidable = constraints.every(
      ({ term, relation }, i) => term.linear || relation === '!=' || engine.trail.levelOf(literals[i]) <= forced,
    );
    const values = engine.arithmetic.values();
    const variables = variablesOf(constraints.map(({ term }) => term));
    const point = new Map<VariableNode, Rational>(variables.map((v) => [v, values.get(v) ?? Rational.ZERO]));
    meter.spend(0.3 * values.size + point.size);
    meter.count('rounds');
    calculus.assign(point);
    const setting: Setting = {
      formulas: this.formulas,
      translator,
      meter,
      point,
      isTrue: (literal) => engine.trail.isTrue(literal),
      choices: this.#choicesOf(needed),
    };
    this.#isCongruent(setting, { kind: 'exact', point });
    return {
      problem: { graph, constraints, settled, point, delta: this.delta, meter, random, isObserved: !!calculus.onStep },
      unavoidable,
      isNear: this.answers.kept !== undefined,
      helpers: translator.terms.helpers.variables,
      valueOf: (node) => values.get(node) ?? (node.kind === 'variable' ? point.get(node) : undefined),
      offer: (witness, vouched) =>
        this.#isCongruent(setting, witness) ? this.answers.offer({ ...setting, vouched }, witness) : undefined,
    };
  }

  /** The answer, if the round's point is a solution as it stands. */
  settle({ problem: { constraints, point, meter }, offer }: Round): Result | undefined {
    const nonlinear = constraints.filter(({ term }) => !term.linear);
    return meets(nonlinear, point, Rational.ZERO, meter) ? offer({ kind: 'exact', point }) : undefined;
  }

  /** Runs a step of (L), but ends it once a point has broken a congruence, since that changes the conjunction. */
  *untilClash(step: Task<never, Outcome>): Task<never, Outcome> {
    while (this.clashes.length === 0) {
      const next = step.next();
      if (!next.done) yield;
      else if (next.value.kind !== 'stuck' || this.clashes.length === 0) return next.value;
    }
    return { kind: 'lemmas', lemmas: [] };
  }

  /** The last level up to which every decision is an assumption or an ordinary case. */
  #forcedLevel(assumptions: number): number {
    const { engine, ordinary } = this.instance;
    const isOrdinary = (level: number): boolean => ordinary.has(engine.trail.literals[engine.trail.sizeAt(level - 1)]);
    let level = assumptions;
    while (level < engine.trail.level && isOrdinary(level + 1)) level++;
    return level;
  }

  #choicesOf(needed: readonly Literal[]): Setting['choices'] {
    const relied = new Set(this.choices.length > 0 ? needed : []).add(TRUE);
    return this.choices.filter(([, { free }]) => relied.has(free));
  }

  /** A δ-point whose arguments nearly meet may stand for a solution where they do, so that counts as a clash too. */
  #isCongruent(setting: Setting, witness: Witness): boolean {
    const margin = witness.kind === 'near' ? this.delta : Rational.ZERO;
    const choices = setting.choices.map(([, choice]) => choice);
    const clashes = setting.translator.terms.choices.clashes(
      choices,
      (v) => sideAt(setting, witness, v),
      margin,
      setting.meter,
    );
    if (clashes.length > 0) this.clashes = clashes;
    return clashes.length === 0;
  }
}
