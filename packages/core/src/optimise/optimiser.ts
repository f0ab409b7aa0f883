/**
 * Optimisation, as a loop around the search. Each question is "is there a solution below this limit?". A model lowers the
 * best value, and an `unsat` raises the bound, so both ends of the interval are answers of the calculus. Objectives are
 * taken in order, each among the solutions that keep the earlier ones within their intervals.
 */
import { Rational } from '@ksmt/linear';
import { toRational, type Formula, type Numeric, type Task, type VariableNode } from '@ksmt/terms';
import { searchFor, type Instantiation } from '../forall/instantiation.js';
import type { Instance } from '../instance.js';
import type { Settings } from '../options.js';
import type { DeltaSat, Result, Sat, Unknown, Unsat } from '../result.js';
import type { Search } from '../strategy/search.js';
import { TUNING } from '../strategy/tuning.js';
import { Aim } from './aim.js';
import { Gap, type Question } from './gap.js';
import type { Objective } from './objective.js';

export interface OptimiseOptions {
  /** Called with each better solution or bound, with what the check would answer if it were stopped there. */
  readonly onImprovement?: (result: Sat | DeltaSat | Unknown) => void;
  /** A value of the first objective that is known to be reached. Nothing is sought that is not better by about δ. */
  readonly cutoff?: () => Numeric | undefined;
}

/** Values beyond 2 to this power, near the end of doubles, are not followed further. */
const FARTHEST = 900;
/** So many models of linear conjunctions are followed in the hope of an exact optimum. */
const EXACT_STEPS = 200;

export class Optimiser {
  /** The last that was started. */
  search: Search | Instantiation | undefined;
  private readonly gaps: readonly Gap[];
  private readonly instance: Instance;
  private readonly settings: Settings;
  private readonly options: OptimiseOptions;
  private asserted: readonly Formula[] = [];
  private assumed: readonly Formula[] = [];
  private gap: Gap;
  private question: Question | undefined;
  private best: Sat | DeltaSat | undefined;
  private reported = '';

  constructor(instance: Instance, settings: Settings, objectives: readonly Objective[], options: OptimiseOptions) {
    [this.instance, this.settings, this.options] = [instance, settings, options];
    this.gaps = objectives.map((objective, index) => new Gap(objective, index, settings.delta));
    this.gap = this.gaps[0];
  }

  *run(asserted: readonly Formula[], assumed: readonly Formula[]): Task<never, Result> {
    const { instance, gaps } = this;
    const defined = gaps.map(({ term }) => term.le(term));
    [this.asserted, this.assumed] = [asserted, [...assumed, ...defined]];
    for (const formula of this.assumed) instance.translate(formula);
    // Under a quantifier or a theory, a point of a conjunction is no solution yet, so there is no use in the best one.
    const { quantifiers, terms, variables } = instance.translator;
    const isPlain = !terms.theory && quantifiers.universalsOf([...asserted, ...this.assumed]).length === 0;
    const hasAim = isPlain && this.settings.linearisation === 'auto';
    for (const gap of gaps) {
      this.gap = gap;
      const wasLinear = instance.aim?.linear !== undefined;
      instance.aim = gap.aim = hasAim ? new Aim(variables.use(gap.level) as VariableNode, gap.delta) : undefined;
      if (this.best) gap.accept(this.best, wasLinear ? this.best.model.enclose(gap.term)?.upper : undefined);
      const failure = yield* this.#narrow();
      if (
        failure?.status === 'unsat' &&
        failure.core.some((formula) => formula === gap.belowLevel || defined.includes(formula))
      ) {
        [instance.aim, gap.aim, this.assumed] = [undefined, undefined, assumed];
        const plain = (yield* this.#searchBelow(undefined, Infinity)) as Result;
        return 'model' in plain ? this.#conclude(unknown('an objective is undefined at every solution')) : plain;
      }
      if (failure?.status === 'unsat') return failure;
      if (failure || gap.unbounded || !this.best) return this.#conclude(failure);
      if (gap !== gaps.at(-1)) this.assumed = [...this.assumed, gap.hold()];
    }
    return this.#conclude();
  }

  /** The answer when a limit has cut the work off. */
  interrupt(failure: Unknown): Result {
    const kept = this.search?.answers.kept;
    if (kept) this.#accept(kept);
    return this.#conclude(failure);
  }

  /** Tells the caller of any change. */
  report(): void {
    this.gap.raiseByBoxes(this.question?.limit);
    const objectives = this.gaps.map(({ optimum }) => optimum);
    const text = JSON.stringify(objectives.map(({ lower, upper }) => [lower, upper]));
    if (text !== this.reported) {
      this.options.onImprovement?.({ ...(this.best ?? unknown('no solution is known yet')), objectives });
    }
    this.reported = text;
  }

  /**
   * The closing question comes first, since the methods often find the optimum at once. If it stays open, the optimum may
   * lie just at its limit, and a solution halfway there moves the limit away. Probes of lower limits raise the bound, and
   * halve the gap where models come in small steps.
   */
  *#narrow(): Task<never, Unsat | Unknown | undefined> {
    const { gap } = this;
    let [effort, models] = [TUNING.question as number, 0];
    for (this.#readCutoff(); !gap.isSettled;) {
      const { closing } = gap;
      if (closing && closing.limit.sign() < 0 && closing.limit.floor().bitLength() > FARTHEST) {
        return unknown('an objective seems to be unbounded');
      }
      const result = yield* this.#ask(closing, closing ? effort : Infinity);
      if (result && 'model' in result) {
        if (++models > EXACT_STEPS) gap.forgoExactness();
        if (models > 2) yield* this.#probe(effort);
      } else if (!closing) {
        if (result) return result;
      } else if (result?.status !== 'unsat' && gap.forgoExactness()) {
        continue;
      } else if (result?.status !== 'unsat' && closing.limit.equals(gap.closing!.limit)) {
        const nearer = yield* this.#ask(gap.halfway, effort / 4);
        if (nearer && 'model' in nearer) continue;
        if (!gap.aim?.inevitable) yield* this.#probe(effort / 2);
        if (result) return result;
        effort *= TUNING.questionGrowth;
      }
    }
    return undefined;
  }

  /** A probe that was too hard is followed by a lower one. */
  *#probe(effort: number): Task<never> {
    const { gap } = this;
    if (gap.isSettled) return;
    const question = gap.probe();
    const result = yield* this.#ask(question, effort);
    gap.tooHard = result && result.status !== 'unknown' ? undefined : question.limit;
  }

  /** Puts the question to a search, and takes note of the answer. A model is given only if it is a better one. */
  *#ask(question: Question | undefined, effort: number): Task<never, Result | undefined> {
    let result = yield* this.#searchBelow(question, effort);
    if (result?.status === 'unsat' && question) this.gap.raise(question.bound, result.counterexamples);
    if (result && 'model' in result && !this.#accept(result)) result = unknown('an objective could not be evaluated');
    this.report();
    return result;
  }

  /** Gives nothing once the effort is spent, the minimiser has ended in doubt, or the cutoff has fallen. */
  *#searchBelow(question: Question | undefined, effort: number): Task<never, Result | undefined> {
    const { instance, gap, best } = this;
    const { aim, closing } = gap;
    this.question = question;
    if (aim) aim.prepare(closing?.limit);
    // The limit is within δ of a solution, so a δ-point is too easily had. It must be nearer, and far nearer to beat a solution.
    const share = !best ? (aim ? 1 : 8) : best.status === 'sat' && aim ? TUNING.nearerThanSolution : 8;
    const settings = { ...this.settings, delta: this.settings.delta.div(Rational.of(share)) };
    const assumed = [...this.assumed, ...gap.formulasOf(question)];
    instance.engine.backtrack(0);
    const search = (this.search = searchFor(instance, settings, this.asserted, assumed));
    instance.auditor?.checkTranslation();
    const steps = search.run();
    for (const end = instance.meter.spent + effort; ; yield) {
      const step = steps.next();
      if (step.done) return step.value;
      const isSpent = instance.meter.spent > end && !aim?.inevitable?.isBusy;
      if (this.#readCutoff() || isSpent || aim?.isInDoubt) return search.answers.kept;
    }
  }

  /** True if it has changed. */
  #readCutoff(): boolean {
    const { gap } = this;
    const given = gap === this.gaps[0] ? this.options.cutoff?.() : undefined;
    if (given === undefined) return false;
    const cutoff = gap.optimum.sense === 'minimize' ? toRational(given) : toRational(given).neg();
    if (gap.cutoff && cutoff.compare(gap.cutoff) >= 0) return false;
    gap.cutoff = cutoff;
    return true;
  }

  #accept(result: Sat | DeltaSat): boolean {
    const { gap } = this;
    const linear = result.status === 'sat' ? gap.aim?.linear : undefined;
    if (!gap.accept(result, linear?.infimum) && this.best) return false;
    this.best = result.status === 'sat' ? result : { ...result, delta: this.settings.delta };
    // The ray keeps to the conjunction, but that leaves out which chosen values must be equal.
    gap.unbounded = !!linear && !linear.infimum && this.instance.translator.terms.choices.ofOperation.size === 0;
    return gap.high !== undefined;
  }

  #conclude(failure?: Unknown): Result {
    const { best, gaps } = this;
    for (const gap of gaps) gap.reason = failure?.reason ?? 'incomplete';
    if (best) for (const gap of gaps.slice(gaps.indexOf(this.gap) + 1)) gap.accept(best);
    this.report();
    const result = best ?? failure ?? unknown('no solution is better than the cutoff');
    return { ...result, objectives: gaps.map(({ optimum }) => optimum) };
  }
}

function unknown(detail: string): Unknown {
  return { status: 'unknown', reason: 'incomplete', detail };
}
