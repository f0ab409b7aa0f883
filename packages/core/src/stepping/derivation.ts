/**
 * The calculus, one rule at a time, with the caller's choices. It drives the same `Calculus` as the search does, and adds
 * what the search gets by construction: a check of each rule's precondition.
 */
import { decide, evaluateClause, feasibleSet, Rational, resolvent } from '@ksmt/linear';
import { formatConstraint, subexpressions, toRational, variablesOf } from '@ksmt/terms';
import type { Formula, Numeric, Proposition, Variable } from '@ksmt/terms';
import { Candidate } from '../candidate.js';
import { Check, runToEnd, type CheckOptions } from '../check.js';
import { clausesOf } from '../form/clauses.js';
import { FALSE, opposite, type Literal } from '../form/literal.js';
import { Instance, type Assertion } from '../instance.js';
import { settle, type Options, type Settings } from '../options.js';
import type { Result } from '../result.js';
import type { Clause } from '../search/clause.js';
import { Solver } from '../solver.js';
import { clauseStep, type StepLiteral } from '../step.js';
import { View, type Unknown } from './view.js';

/** How long the proof that a constraint implies a clause may take if no time limit is set, in seconds. */
const PROOF_TIMEOUT = 10;

export interface LinearClause {
  readonly text: string;
  readonly literals: readonly StepLiteral[];
}

export interface NonlinearConstraint {
  readonly formula: Formula;
  /** Also, in square brackets, the name of the Boolean variable that guards the constraint in ℒ. */
  readonly text: string;
}

interface Guarded extends NonlinearConstraint {
  readonly guard: Literal;
  readonly cases: Literal;
}

/** A rule's precondition fails. The state is as it was. */
export class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(rule: string, cause: string) {
    super(`(${rule}) does not apply: ${cause}`);
  }
}

export class Derivation {
  private readonly settings: Settings;
  private readonly onStep: CheckOptions['onStep'];
  private readonly assertions: readonly Assertion[];
  private readonly instance: Instance;
  private readonly view: View;
  private readonly guarded: readonly Guarded[];
  private readonly unshown: Clause[] = [];
  private result: Result | undefined;

  /** The initial state (nil, ℒ₀, 𝒩) of the formulas' conjunction. */
  constructor(formulas: readonly Formula[], { onStep, ...options }: Options & Pick<CheckOptions, 'onStep'> = {}) {
    this.settings = settle(options);
    this.onStep = onStep;
    if (subexpressions(formulas).some((part) => 'variables' in part))
      throw new RangeError('the calculus has no quantifiers');
    this.assertions = formulas.map((formula) => ({ formula, tracked: false, scope: undefined }));
    const guarded: Guarded[] = [];
    this.instance = new Instance(this.settings, {
      onClause: (clause) => this.result ?? this.unshown.push(clause),
      guarding: (formula, reading, cases) => {
        const text = formatConstraint(reading);
        guarded.push({ formula, text, cases, guard: this.instance.circuit.free(`[${text}]`) });
        return guarded[guarded.length - 1].guard;
      },
    });
    runToEnd(this.instance.load(this.assertions));
    const mentioned = new Set(this.unshown.flatMap(({ literals }) => literals.flatMap((l) => [l, opposite(l)])));
    this.guarded = guarded.filter(({ guard }) => mentioned.has(guard));
    this.instance.engine.propagateClauses();
    this.instance.calculus.onStep = onStep;
    this.view = new View(this.instance);
    const nodes = this.instance.translator.variables.entries().map(([, node]) => node);
    for (const node of variablesOf(nodes)) this.view.real(node);
    this.#showNewClauses();
  }

  /** α, in the order of assignment. */
  get assignment(): ReadonlyMap<string, Rational | boolean> {
    const values = this.view.assignment();
    return new Map(
      this.view.assigned.map(({ name, key, target }) => {
        const value = values.get(key) ?? Rational.ZERO;
        return [name, typeof target === 'number' ? !value.isZero() : value];
      }),
    );
  }

  /** The variables that α leaves out. The separated form's own are named by what they stand for, or with a #. */
  get unassigned(): string[] {
    return [...this.view.unknowns.values()].filter((u) => !this.view.assigned.includes(u)).map(({ name }) => name);
  }

  /** ℒ. */
  get linear(): LinearClause[] {
    return this.view.entries.map(({ literals }) => this.#describe(literals));
  }

  /** 𝒩. */
  get nonlinear(): NonlinearConstraint[] {
    return this.guarded.map(({ formula, text }) => ({ formula, text }));
  }

  /** (A): extends α by a value that makes no clause of ℒ false. */
  assign(variable: Variable | Proposition | string, value: Numeric | boolean): void {
    this.#requireConsistent('A');
    const unknown = this.#unassignedVariable('A', variable);
    const { name, key, target } = unknown;
    const number = typeof value === 'boolean' ? Rational.of(Number(value)) : toRational(value);
    const sort = typeof target === 'number' ? 'true or false' : target.integer ? 'an integer' : 'a number';
    if (
      (typeof target === 'number') !== (typeof value === 'boolean') ||
      (sort === 'an integer' && !number.isInteger())
    ) {
      throw new RuleError('A', `${name} takes ${sort}`);
    }
    const broken = this.view.falseUnder(this.view.assignment().set(key, number));
    if (broken)
      throw new RuleError('A', `${name} ↦ ${String(value)} makes ${this.#describe(broken.literals).text} false`);
    if (typeof target === 'number') this.instance.calculus.decide(value ? target : opposite(target));
    else this.instance.calculus.assign([[target, number]]);
    this.view.assigned.push(unknown);
  }

  /**
   * (R): for a variable that has no value left, adds a resolvent to ℒ. One of your own is a set of clauses without the
   * variable, which ℒ implies, and of which one is false under α.
   */
  resolve(variable: Variable | Proposition | string, clauses?: readonly Formula[]): void {
    this.#requireConsistent('R');
    const { view } = this;
    const { name, key } = this.#unassignedVariable('R', variable);
    const found = resolvent(view.clauses(), key, view.assignment());
    if (!found) {
      const left = feasibleSet(view.clauses(), key, view.assignment());
      throw new RuleError('R', `${name} can still take a value in ${left.toString()}`);
    }
    const resolvents = clauses?.map((clause) => this.#ownResolvent(clause, name, key)) ?? [
      found.map((a) => view.literalOf(a)),
    ];
    if (!resolvents.some((literals) => this.#isFalse(literals)))
      throw new RuleError('R', 'no clause given is false under α');
    for (const literals of resolvents) this.instance.calculus.addResolvent(literals);
    this.#showNewClauses();
  }

  /** (B): goes back to the longest prefix of α under which ℒ is not false. */
  backjump(): void {
    const { view } = this;
    this.#requireOpen('B');
    let level = view.assigned.length;
    while (level >= 0 && view.falseUnder(view.assignment(level))) level--;
    if (level === view.assigned.length) throw new RuleError('B', 'no clause of ℒ is false under α');
    if (level < 0) throw new RuleError('B', 'ℒ is false under the empty assignment, so (F-unsat) applies');
    this.instance.calculus.backjump(level);
    view.assigned.length = level;
  }

  /** (L): adds a linear clause that is false under α, once it is proved to follow from a constraint of 𝒩 that α violates. */
  linearise(clause: Formula): void {
    this.#requireConsistent('L');
    const literals = this.#literalsOf('L', clause);
    const { text } = this.#describe(literals);
    if (!this.#isFalse(literals)) throw new RuleError('L', `${text} is not false under α`);
    const violated = this.guarded.filter((constraint) => this.#isViolated(constraint));
    if (violated.length === 0) throw new RuleError('L', 'no constraint of 𝒩 is false under α');
    const source = violated.find(({ formula }) => this.#implies(formula, clause));
    const names = violated.map((constraint) => constraint.text).join(', or from ');
    if (!source) throw new RuleError('L', `${text} could not be shown to follow from ${names}`);
    this.instance.calculus.addLinearisation(source.guard, literals);
    this.#showNewClauses();
  }

  /** (F-unsat), (F-sat) or (F-δ-sat), whichever applies. */
  conclude(): Result {
    this.#requireOpen('F');
    const { calculus } = this.instance;
    const contradiction = this.view.falseUnder(new Map());
    if (contradiction) {
      calculus.finalUnsat(contradiction.clause);
      return this.#end({ status: 'unsat', core: [] });
    }
    this.#requireConsistent('F');
    if (this.unassigned.length > 0) throw new RuleError('F', `α has no value for ${this.unassigned.join(', ')}`);
    const candidate = this.#candidate();
    const result = calculus.finalSat(candidate) ?? calculus.finalDeltaSat(candidate, this.settings.delta);
    if (!result) throw new RuleError('F', 'a constraint of 𝒩 is missed by more than δ');
    return this.#end(result);
  }

  /** Lets the solver's own strategy run on to the end, with every clause derived so far. */
  finish(): Result {
    if (this.result) return this.result;
    const { instance } = this;
    if (this.view.assigned.length > 0) instance.calculus.backjump(0);
    this.view.assigned.length = 0;
    this.result = { status: 'unknown', reason: 'interrupted', detail: 'the run ended in an error' };
    for (const { guard, cases } of this.guarded) instance.define([opposite(guard), cases]);
    return (this.result = runToEnd(new Check(instance, this.settings, { onStep: this.onStep }).run(this.assertions)));
  }

  #end(result: Result): Result {
    this.onStep?.({ rule: 'F', text: result.status });
    return (this.result = result);
  }

  #candidate(): Candidate {
    const { engine, translator, meter } = this.instance;
    const { point } = engine.trail;
    const isTrue = (literal: Literal): boolean => engine.trail.isTrue(literal);
    const formulas = this.assertions.map(({ formula }) => formula);
    return new Candidate({ formulas, translator, meter, point, isTrue, choices: [] }, { kind: 'near', point });
  }

  #isViolated({ guard, formula }: Guarded): boolean {
    const assigned = this.assignment;
    const isOpen = subexpressions([formula]).some((part) => part.op === 'variable' && !assigned.has(part.name));
    return this.instance.engine.trail.isTrue(guard) && !isOpen && !this.#candidate().meets(formula);
  }

  #implies(premise: Formula, conclusion: Formula): boolean {
    const solver = new Solver({ delta: 0, timeout: this.settings.timeout || PROOF_TIMEOUT });
    solver.assert(premise, conclusion.not());
    return solver.check().status === 'unsat';
  }

  #ownResolvent(clause: Formula, name: string, key: string): Literal[] {
    const literals = this.#literalsOf('R', clause);
    const { text } = this.#describe(literals);
    if (literals.some((literal) => this.view.atomOf(literal).coefficients.has(key))) {
      throw new RuleError('R', `${text} contains ${name}`);
    }
    const negation = literals.map((literal) => [this.view.atomOf(opposite(literal))]);
    if (decide([...this.view.clauses(), ...negation]).status !== 'unsat')
      throw new RuleError('R', `ℒ does not imply ${text}`);
    return literals;
  }

  #literalsOf(rule: string, clause: Formula): Literal[] {
    const { circuit, translator } = this.instance;
    const strange = subexpressions([clause]).find((part) => 'name' in part && !this.#find(part.name));
    if (strange && 'name' in strange) throw new RuleError(rule, `there is no variable ${strange.name}`);
    const clauses = clausesOf(circuit, translator.translate(clause), true);
    const propositions = new Set(translator.propositions.values());
    const fits = (l: Literal): boolean => this.view.isAtom(l) || propositions.has(l) || propositions.has(opposite(l));
    const literals = clauses.at(0)?.filter((literal) => literal !== FALSE);
    if (clauses.length === 1 && literals?.every(fits)) return literals;
    throw new RuleError(rule, 'a clause must be a disjunction of linear atoms, and not a tautology');
  }

  #isFalse(literals: readonly Literal[]): boolean {
    const atoms = literals.map((literal) => this.view.atomOf(literal));
    return evaluateClause(atoms, this.view.assignment()) === false;
  }

  #find(name: string): Unknown | undefined {
    return [...this.view.unknowns.values()].find((unknown) => unknown.name === name);
  }

  #unassignedVariable(rule: string, variable: Variable | Proposition | string): Unknown {
    const name = typeof variable === 'string' ? variable : variable.name;
    const unknown = this.#find(name);
    if (!unknown) throw new RuleError(rule, `there is no variable ${name} whose value is open`);
    if (this.view.assigned.includes(unknown)) throw new RuleError(rule, `${name} is assigned already`);
    return unknown;
  }

  #requireOpen(rule: string): void {
    if (this.result) throw new RuleError(rule, `the run has ended in ${this.result.status}`);
  }

  #requireConsistent(rule: string): void {
    this.#requireOpen(rule);
    const broken = this.view.falseUnder(this.view.assignment());
    if (broken) throw new RuleError(rule, `${this.#describe(broken.literals).text} is false under α`);
  }

  #describe(literals: readonly Literal[]): LinearClause {
    const { text, clause } = clauseStep(this.instance, 'R', literals);
    return { text, literals: clause };
  }

  #showNewClauses(): void {
    for (const clause of this.unshown.splice(0)) this.view.show(clause);
  }
}
