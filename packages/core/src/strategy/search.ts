/**
 * The strategy: which rule to apply next. Boolean variables are decided first, by activity, while the simplex looks ahead
 * for values of the real ones. So (A) reaches the real variables only when it can assign them all, and then it is the turn
 * of (L) or a final rule.
 */
import { and, type Formula, type Point, type Task } from '@ksmt/terms';
import { splitListedCases } from '../bilinear/cases.js';
import { opposite, type Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import type { Settings } from '../options.js';
import type { Result } from '../result.js';
import { INPUT, type Clause } from '../search/clause.js';
import { Restarts } from '../search/restarts.js';
import { Answers } from './answers.js';
import { Bilinear } from './bilinear.js';
import type { Lineariser, Outcome, Round } from './lineariser.js';
import { FullBoxLineariser, LocalLineariser } from './paper.js';
import { Portfolio } from './portfolio.js';
import { Preferences } from './preferences.js';
import { Rounds } from './rounds.js';
import { Scout } from './scout.js';
import { startTheory, type TheoryMethod } from './theory.js';
import { TUNING } from './tuning.js';

const PAUSE_EVERY = 2000;

export class Search {
  readonly answers: Answers;
  readonly theory: TheoryMethod | undefined;
  private readonly instance: Instance;
  private readonly lineariser: Lineariser;
  private readonly rounds: Rounds;
  private readonly restarts = new Restarts();
  /** Literals that hold for this check only, each with the formula that it stands for in a core. */
  private readonly assumptions: [Literal, Formula?][];
  private readonly preferences: Preferences;
  private readonly scout: Scout | undefined;
  private bilinear: Bilinear | undefined;
  private hint: Point | undefined;
  /** A point that was found to solve the input, along the preferred path. */
  private solution: Point | undefined;
  /** The assumption "no conjunction that was set aside has a solution". An `unsat` that needs it is no answer. */
  private aside: Literal | undefined;
  private patience = 1;

  constructor(
    instance: Instance,
    settings: Settings,
    asserted: readonly Formula[],
    assumed: readonly Formula[],
    answers?: Answers,
    theory?: TheoryMethod,
  ) {
    this.instance = instance;
    const assumptions = assumed.map((formula): [Literal, Formula?] => [instance.translate(formula), formula]);
    this.theory = theory ?? startTheory(instance, [...asserted, ...assumed]);
    if (this.theory && !theory) assumptions.push([instance.translate(and(...this.theory.axioms))]);
    const literals = assumptions.map(([literal]) => literal);
    this.assumptions = [...instance.assumptions(), ...assumptions];
    instance.engine.activate(this.assumptions.map(([literal]) => literal));
    instance.favourOrdinaryCases();
    this.preferences = new Preferences(instance);
    this.answers = answers ?? new Answers(instance.calculus, instance.meter, settings);
    this.rounds = new Rounds(instance, this.answers, [...asserted, ...assumed], literals, settings.delta);
    this.scout =
      settings.linearisation === 'auto' && !this.theory ? new Scout(instance, () => this.rounds.clauses()) : undefined;
    if (this.scout) splitListedCases(instance, this.rounds.clauses());
    this.lineariser = lineariserOf(instance, settings);
  }

  /** Whether the effort after a δ-point has run out within one long step, such as a run of the simplex on long numbers. */
  get isOverdue(): boolean {
    return this.answers.overrun > TUNING.refinement / 2 && !this.bilinear?.isPromising;
  }

  *run(): Task<never, Result> {
    const { answers } = this;
    const steps = this.#applyRules();
    for (;;) {
      const step = steps.next();
      const result = step.done
        ? step.value
        : answers.overrun > 0 && !this.bilinear?.isPromising
          ? answers.kept
          : undefined;
      if (result && 'model' in result && answers.point) this.#moveTo(answers.point);
      if (result) return result;
      yield;
    }
  }

  /** (B) and (A), so that α ends at the point that a method found. */
  #moveTo(point: Point): void {
    const { engine, calculus } = this.instance;
    const { trail } = engine;
    if ([...point].every(([variable, value]) => trail.point.get(variable)?.equals(value))) return;
    if (trail.point.size > 0) calculus.backjump(trail.level - 1);
    calculus.assign(point);
  }

  *#applyRules(): Task<never, Result> {
    const { engine, meter } = this.instance;
    for (let pause = meter.spent + PAUSE_EVERY; ;) {
      const conflict = engine.propagate();
      let result: Result | undefined;
      if (conflict) result = this.#recover(conflict);
      else if (engine.trail.level < this.assumptions.length) result = this.#assume();
      else if (!this.#decide() && !this.#splitInteger()) result = yield* this.#assignReals();
      if (result) return result;
      if (meter.spent < pause) continue;
      yield;
      if (this.bilinear && (yield* this.bilinear.catchUp())) this.#adoptFinding();
      pause = meter.spent + PAUSE_EVERY;
    }
  }

  /** (R) and (B), or (F-unsat). */
  #recover(conflict: Clause): Result | undefined {
    const { engine, calculus, meter } = this.instance;
    if (engine.levelOf(conflict) === 0) return this.#refuted(conflict);
    const resolvent = calculus.resolve(conflict);
    const second = resolvent.literals.at(1);
    calculus.backjump(second === undefined ? 0 : engine.trail.levelOf(second));
    engine.learn(resolvent);
    this.preferences.rewind();
    if (this.restarts.isDue()) {
      meter.count('restarts');
      engine.restart(this.assumptions.length);
    }
    return undefined;
  }

  /** The assumptions are the first decisions, one on each level. */
  #assume(): Result | undefined {
    const { engine, calculus } = this.instance;
    const [literal] = this.assumptions[engine.trail.level];
    if (engine.trail.isFalse(literal)) return this.#refuted(literal);
    if (engine.trail.isTrue(literal)) engine.trail.openLevel();
    else calculus.decide(literal);
    return undefined;
  }

  /** (A) on a Boolean variable, if one is left. */
  #decide(): boolean {
    const { engine, calculus } = this.instance;
    const literal = this.preferences.next() ?? engine.nextDecision();
    if (literal !== undefined) calculus.decide(literal);
    return literal !== undefined;
  }

  /** (A) on a new atom whose two sides both exclude a point that is not integral. */
  #splitInteger(): boolean {
    const { engine, calculus, atoms } = this.instance;
    const split = engine.arithmetic.split();
    if (!split) return false;
    const atMost = atoms.abstraction(split);
    engine.activate([atMost]);
    const isPositive = split.term.kind !== 'sum' || split.term.constant.sign() <= 0;
    calculus.decide(isPositive ? atMost : opposite(atMost));
    return true;
  }

  /** (A) on the real variables; then a final rule, or (L) and (B). */
  *#assignReals(): Task<never, Result | undefined> {
    const { engine, calculus } = this.instance;
    const needed = this.rounds.needed();
    if (this.rounds.reveal(needed)) return undefined;
    const { level } = engine.trail;
    const round = { ...this.rounds.open(needed, this.assumptions.length), hint: this.hint };
    const minimum = this.instance.aim?.enter(round, this.#isForced(needed));
    if (minimum) return minimum;
    const step = this.theory?.step(round, this.patience, (own) => this.#ordinaryStep(own)) ?? this.#ordinaryStep(round);
    const outcome = yield* this.rounds.untilClash(step);
    if (outcome.kind === 'answer') return outcome.result;
    if (outcome.kind === 'stuck') return this.#setAside(needed);
    if (this.#adoptFinding()) return undefined;
    for (const lemma of outcome.lemmas) calculus.linearise(lemma);
    const suggestion = this.scout && !round.unavoidable ? yield* this.scout.explore() : undefined;
    const preferences = suggestion?.literals ?? this.preferences.literalsOf(outcome.preferences ?? []);
    const isRenewed = preferences.length > 0 || this.hint !== undefined;
    this.hint = suggestion?.point;
    calculus.backjump(isRenewed ? this.assumptions.length : level);
    if (isRenewed) this.preferences.replace(preferences);
    this.preferences.rewind();
    return undefined;
  }

  *#ordinaryStep(round: Round): Task<never, Outcome> {
    const { rounds, solution } = this;
    const result = rounds.settle(round) ?? (solution && round.offer({ kind: 'near', point: solution }));
    if (result) return { kind: 'answer', result };
    this.solution = undefined;
    if (this.scout && !this.bilinear) {
      this.bilinear = new Bilinear(this.instance, rounds.clauses());
      if (yield* this.bilinear.catchUp()) return { kind: 'lemmas', lemmas: [] };
    }
    return yield* this.lineariser.step(round, this.patience);
  }

  /** (L) with what the bilinear methods have found, or a path to their solution. False if they have nothing. */
  #adoptFinding(): boolean {
    const { calculus, engine } = this.instance;
    const finding = this.bilinear?.take();
    if (!finding) return false;
    calculus.backjump(Math.min(engine.trail.level, this.assumptions.length));
    if (Array.isArray(finding)) for (const lemma of finding) calculus.linearise(lemma);
    else this.solution = finding.point;
    this.preferences.replace(Array.isArray(finding) ? [] : finding.literals);
    return true;
  }

  /** Whether the check's assumptions imply every atom that is needed. */
  #isForced(needed: readonly Literal[]): boolean {
    const { engine, atoms } = this.instance;
    const isChosen = (literal: Literal): boolean => engine.trail.levelOf(literal) > this.assumptions.length;
    return this.aside === undefined && !needed.some((literal) => isChosen(literal) && atoms.constraintOf(literal));
  }

  /** Moves on to other conjunctions, one of which may have a solution. */
  #setAside(needed: readonly Literal[]): undefined {
    const { engine, circuit } = this.instance;
    engine.backtrack(0);
    if (this.aside === undefined) this.assumptions.push([(this.aside = circuit.free('aside')), undefined]);
    engine.add([this.aside, ...needed].map(opposite), INPUT);
    return undefined;
  }

  #refuted(cause: Clause | Literal): Result | undefined {
    const { engine, calculus } = this.instance;
    const used = new Set(calculus.finalUnsat(cause));
    if (this.aside === undefined || !used.has(this.aside)) {
      const core = this.assumptions.flatMap(([literal, formula]) => (formula && used.delete(literal) ? [formula] : []));
      return { status: 'unsat', core };
    }
    if (this.answers.kept || this.patience >= TUNING.greatestPatience) {
      const detail = this.theory?.obstacle ?? 'a point could be neither confirmed nor excluded';
      return this.answers.kept ?? { status: 'unknown', reason: 'incomplete', detail };
    }
    engine.backtrack(0);
    this.assumptions.pop();
    this.aside = undefined;
    this.patience *= 4;
    return undefined;
  }
}

function lineariserOf(instance: Instance, { linearisation }: Settings): Lineariser {
  if (linearisation === 'auto') return new Portfolio(instance, instance.aim?.methods);
  return linearisation === 'local' ? new LocalLineariser() : new FullBoxLineariser();
}
