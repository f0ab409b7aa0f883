/**
 * Universal quantifiers, by counterexample-guided instantiation (Kong, Solar-Lezama and Gao, CAV 2018). One search proposes
 * a model of the instances so far. Another asks where that model breaks a matrix, which gives the next instance, or else
 * the proof that it breaks none. Instances follow from their quantifiers, so their `unsat` is exact.
 */
import { Rational } from '@ksmt/linear';
import { LimitError, num, subexpressions, toRational } from '@ksmt/terms';
import type { Formula, Quantified, Task } from '@ksmt/terms';
import { Instance } from '../instance.js';
import type { Settings } from '../options.js';
import type { DeltaSat, Result, Sat, Unknown } from '../result.js';
import { Search } from '../strategy/search.js';
import { Candidates, within, type Ground } from './candidates.js';
import { failureOf, isClosed, type Reading } from './failure.js';
import { generalise } from './generalise.js';
import { beyond, matches } from './guesses.js';
import { Landscape, NOISE } from './landscape.js';
import { Matrix } from './matrix.js';

export type { Ground };

/** Unbounded variables can give counterexamples without end. A function that no finite table suits is likely to. */
const [MAX_ROUNDS, MAX_TABLE_ROUNDS] = [400, 50];
/** After so many counterexamples to one matrix, an instance is tried that they could not reach. */
const RUNAWAYS = [16, 17, 32, 33];
/** The effort for an exact proof before the δ-weakening is proved, and for an exact answer afterwards. */
const [GLANCE, REFINEMENT] = [200_000, 600_000];

/** What a search for a counterexample came to: there is none, it gave a new instance, or neither. */
type Verdict = 'proved' | 'learnt' | 'open';

/** The plain search, unless the formulas have a universal quantifier. The asserted ones must be loaded. */
export function searchFor(
  instance: Instance,
  settings: Settings,
  asserted: readonly Formula[],
  assumed: readonly Formula[],
): Search | Instantiation {
  for (const formula of assumed) instance.translate(formula);
  const matrices = instance.translator.quantifiers
    .universalsOf([...asserted, ...assumed])
    .map((universal) => new Matrix(universal));
  if (matrices.length === 0) return new Search(instance, settings, asserted, assumed);
  return new Instantiation(instance, settings, matrices, new Candidates(instance, asserted, assumed, matrices));
}

export class Instantiation {
  /** A model that is proved to meet the δ-weakening, while the search goes on for an exact answer. */
  readonly answers: { kept?: DeltaSat } = {};
  private readonly instance: Instance;
  private readonly settings: Settings;
  private readonly matrices: readonly Matrix[];
  private readonly candidates: Candidates;
  private readonly counts = new Map<Matrix, number>();
  private readonly rounds: Task<never, Result>;

  constructor(instance: Instance, settings: Settings, matrices: readonly Matrix[], candidates: Candidates) {
    [this.instance, this.settings, this.matrices, this.candidates] = [instance, settings, matrices, candidates];
    this.rounds = this.#alternate();
  }

  /** The instances that an `unsat` rests on. */
  get used(): readonly Ground[] {
    return this.candidates.used;
  }

  *run(): Task<never, Result> {
    const { answers, settings, rounds } = this;
    const { meter } = this.instance;
    const start = meter.spent;
    while (!answers.kept) {
      const step = rounds.next();
      if (step.done) return step.value;
      yield;
    }
    const result = settings.refine ? yield* within(REFINEMENT + meter.spent - start, meter, rounds) : undefined;
    return result && result.status !== 'unknown' ? result : answers.kept;
  }

  *#alternate(): Task<never, Result> {
    const { answers, candidates, settings } = this;
    const { delta } = settings;
    const hasTable = this.matrices.some(({ varying }) =>
      [...varying].some((part) => 'callee' in part && 'parameters' in part.callee && !part.callee.outside),
    );
    const rounds = hasTable ? MAX_TABLE_ROUNDS : MAX_ROUNDS;
    for (let round = 0; round < rounds; round++) {
      const isExacting = answers.kept !== undefined || delta.isZero();
      const result = yield* candidates.next(settings, answers.kept !== undefined);
      if (!('model' in result)) return result;
      const { model } = result;
      const reading = { model, chosen: candidates.chosen, total: settings.partial === 'unspecified' };
      let open = this.matrices.filter(({ universal }) => model.box(universal.guard).upper.sign() > 0);
      const deep = open.find(({ universal }) => universal.alternation)?.universal;
      if (deep?.alternation) {
        return unknown(
          `${nameOf(deep.alternation)} is existential inside ${nameOf(deep.quantifier)}, and such alternation is not supported`,
        );
      }
      const tolerance = NOISE + (isExacting || candidates.hasRoom ? 0 : delta.toNumber() / 2);
      if (open.filter((matrix) => this.#sample(matrix, reading, tolerance)).length > 0) continue;
      if (result.status === 'sat' || isExacting) {
        const verdicts = yield* this.#examine(open, reading, Rational.ZERO, isExacting ? Infinity : GLANCE);
        open = open.filter((_, i) => verdicts[i] !== 'proved');
        if (open.length === 0 && result.status === 'sat') return result;
        if (verdicts.includes('learnt') && (isExacting || candidates.hasRoom)) continue;
      }
      const verdicts = isExacting ? [] : yield* this.#examine(open, reading, delta, Infinity);
      if (verdicts.includes('learnt')) continue;
      if (isExacting || verdicts.includes('open'))
        return unknown('a universal quantifier could be neither confirmed nor refuted');
      answers.kept = this.#weakened(result, open);
      yield;
    }
    return unknown(`${rounds} rounds of counterexamples did not settle the universal quantifiers`);
  }

  /** Whether it found a new instance. */
  #sample(matrix: Matrix, reading: Reading, tolerance: number): boolean {
    const valleys = new Landscape(matrix, reading.model, this.instance.meter, this.instance.random).valleys();
    const deepest = valleys.filter(({ height }) => height < -tolerance && height <= valleys[0].height / 4);
    return deepest.filter(({ point }) => this.#learn(matrix, point, reading)).length > 0;
  }

  #learn(matrix: Matrix, values: readonly (Rational | number)[], reading: Reading): boolean {
    if (values.some((value) => typeof value === 'number' && !Number.isFinite(value))) return false;
    const point = values.map(toRational);
    const { candidates } = this;
    if (!candidates.add(matrix, point.join(), point.map(num))) return false;
    const count = (this.counts.get(matrix) ?? 0) + 1;
    this.counts.set(matrix, count);
    const guesses = [
      generalise(matrix, point, reading.model),
      ...(count === 1 ? matches(matrix, point, reading.chosen) : []),
      RUNAWAYS.includes(count) ? beyond(matrix, point, count > RUNAWAYS[1]) : undefined,
    ];
    guesses.forEach((terms, i) => terms && candidates.add(matrix, `${i} for ${point.join()}`, terms));
    return true;
  }

  /** Stops at the first matrix that gives an instance. */
  *#examine(matrices: readonly Matrix[], reading: Reading, slack: Rational, effort: number): Task<never, Verdict[]> {
    const verdicts: Verdict[] = [];
    for (const matrix of matrices) {
      const failure = failureOf(matrix, reading, slack);
      let verdict: Verdict = 'open';
      // A δ-point of the failure is a counterexample, unless it only comes near the edge of a domain or of an `ite`.
      for (const delta of slack.isZero() ? [slack] : [slack.div(Rational.of(4)), Rational.ZERO]) {
        const result =
          verdict === 'open' ? yield* within(effort, this.instance.meter, this.#solve(failure, delta)) : undefined;
        if (result?.status === 'unsat') verdict = 'proved';
        else if (result && 'model' in result && this.#learnFrom(result, matrix, reading)) verdict = 'learnt';
      }
      verdicts.push(verdict);
      if (verdict === 'learnt') break;
    }
    return verdicts;
  }

  #learnFrom(found: Sat | DeltaSat, matrix: Matrix, reading: Reading): boolean {
    const point = matrix.variables.map((variable) => found.model.value(variable));
    const lowest = new Landscape(matrix, reading.model, this.instance.meter, this.instance.random).descend(
      point.map((x) => x.toNumber()),
    );
    if (lowest.height < -NOISE && this.#learn(matrix, lowest.point, reading)) return true;
    if (this.#learn(matrix, point, reading)) return true;
    // No rational point may show the failure, as in ∀y. y² ≠ 2. If the matrix is the same in every model, none is needed.
    return found.status === 'sat' && isClosed(matrix, reading.total) && this.candidates.add(matrix, 'false', undefined);
  }

  /** In an instance of its own, whose effort and limits are those of the check. */
  *#solve(formulas: readonly Formula[], delta: Rational): Task<never, Result> {
    const settings = { ...this.settings, delta, refine: false, linearisation: 'auto' } as const;
    const inner = new Instance(settings);
    let charged = 0;
    inner.poll = () => {
      this.instance.meter.spend(inner.meter.spent - charged);
      charged = inner.meter.spent;
      if (inner.footprint > settings.memory * 2 ** 20)
        throw new LimitError('memout', `the memory limit of ${settings.memory} MB was reached`);
    };
    yield* inner.load(formulas.map((formula) => ({ formula, tracked: false, scope: undefined })));
    return yield* new Search(inner, settings, formulas, []).run();
  }

  /** Its misses are those of the user's atoms, and the quantifiers of which only the weakening is proved. */
  #weakened(result: Sat | DeltaSat, matrices: readonly Matrix[]): DeltaSat {
    const { delta } = this.settings;
    const own = new Set(subexpressions(this.candidates.images));
    const missed = result.status === 'sat' ? [] : result.misses.filter(({ atom }) => own.has(atom));
    const misses = [...missed, ...matrices.map(({ universal }) => ({ atom: universal.quantifier, by: delta }))];
    return { status: 'delta-sat', model: result.model, delta, misses };
  }
}

function nameOf({ op, variables }: Quantified): string {
  return `'${op}' over ${variables.map(({ name }) => name).join(', ')}`;
}

function unknown(detail: string): Unknown {
  return { status: 'unknown', reason: 'incomplete', detail };
}
