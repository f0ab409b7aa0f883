/**
 * Models of the assertions and of the instances so far. Each instance has a margin, as wide as the others allow, so a
 * model lies deep inside what is left. The instances are assumptions: a core says whose margins are too wide, and a core
 * without margins is a refutation.
 */
import { Rational } from '@ksmt/linear';
import { subexpressions } from '@ksmt/terms';
import type { Formula, Meter, Task, Term } from '@ksmt/terms';
import type { Universal } from '../form/quantifiers.js';
import type { Instance } from '../instance.js';
import type { Settings } from '../options.js';
import type { Counterexample, Result } from '../result.js';
import { Search } from '../strategy/search.js';
import type { Reading } from './failure.js';
import type { Matrix } from './matrix.js';

/** A margin is 4^-level, and none from this level on. */
const LAST_LEVEL = 11;
/** A search with margins may take this much effort, and a share of all that went before. */
const [EFFORT, SHARE] = [100_000, 0.25];

/** An instance of a universal quantifier. */
export interface Ground {
  readonly universal: Universal;
  /** For each of its variables, a term that has a value everywhere. Absent if a search has refuted a closed quantifier. */
  readonly values: readonly Term[] | undefined;
  /** Its guard implies its matrix at those values. */
  readonly formula: Formula;
}

interface Entry extends Ground {
  readonly matrix: Matrix;
  formula: Formula;
  level: number;
}

export class Candidates {
  /** The instances in the last core. */
  used: readonly Ground[] = [];
  private readonly instance: Instance;
  private readonly asserted: readonly Formula[];
  private readonly assumed: readonly Formula[];
  private readonly entries: Entry[] = [];
  private readonly inherited: number;
  private readonly start: number;

  /** The points of earlier checks come back without margins. */
  constructor(
    instance: Instance,
    asserted: readonly Formula[],
    assumed: readonly Formula[],
    matrices: readonly Matrix[],
  ) {
    [this.instance, this.asserted, this.assumed, this.start] = [instance, asserted, assumed, instance.meter.spent];
    for (const matrix of matrices)
      for (const values of matrix.universal.points.values()) this.#enter(matrix, values, LAST_LEVEL);
    this.inherited = this.entries.length;
  }

  /** Whether the next instance will start with a margin. */
  get hasRoom(): boolean {
    return this.nextLevel < LAST_LEVEL;
  }

  /** That of the widest margin among the last few. */
  private get nextLevel(): number {
    const recent = this.entries.slice(this.inherited).slice(-4);
    return recent.length === 0 ? 0 : Math.min(...recent.map(({ level }) => level));
  }

  /** The assertions and assumptions, as the search reads them. */
  get images(): Formula[] {
    return [...this.asserted, ...this.assumed].map(this.instance.translator.quantifiers.imageOf);
  }

  get chosen(): Reading['chosen'] {
    const { ofOperation } = this.instance.translator.terms.choices;
    const live = new Set(
      ofOperation.size > 0 ? subexpressions([...this.images, ...this.entries.map(({ formula }) => formula)]) : [],
    );
    return [...ofOperation.keys()].filter((operation) => live.has(operation));
  }

  /** False if there is an instance of this key already. */
  add(matrix: Matrix, key: string, values: readonly Term[] | undefined): boolean {
    const { points } = matrix.universal;
    if (points.has(key)) return false;
    points.set(key, values);
    this.#enter(matrix, values, this.nextLevel);
    return true;
  }

  /** Its δ is smaller than the margins, and than what a counterexample has to miss by. */
  *next(settings: Settings, refine: boolean): Task<never, Result> {
    const { instance, entries } = this;
    const steps = new Map<Entry, number>();
    for (;;) {
      const wide = entries.filter(({ level }) => level < LAST_LEVEL);
      const least = marginAt(wide.reduce((most, { level }) => Math.max(most, level), 0));
      const delta = (least.compare(settings.delta) < 0 ? least : settings.delta).div(Rational.of(4));
      instance.engine.backtrack(0);
      const assumed = [...this.assumed, ...entries.map(({ formula }) => formula)];
      const search = new Search(instance, { ...settings, delta, refine }, this.asserted, assumed);
      const effort = wide.length > 0 ? EFFORT + SHARE * (instance.meter.spent - this.start) : Infinity;
      const result = (yield* within(effort, instance.meter, search.run())) ?? search.answers.kept;
      if (result && ('model' in result || (result.status === 'unknown' && wide.length === 0))) return result;
      const core = new Set(result?.status === 'unsat' ? result.core : assumed);
      const blamed = wide.filter(({ formula }) => core.has(formula));
      if (blamed.length === 0) {
        this.used = entries.filter(({ formula }) => core.delete(formula));
        return { status: 'unsat', core: [...core], counterexamples: this.used.flatMap(counterexampleOf) };
      }
      // A margin that is blamed again shrinks faster.
      const widest = blamed.reduce((a, b) => (b.level < a.level ? b : a));
      const step = (steps.get(widest) ?? 0) + (result?.status === 'unsat' ? 1 : 4);
      const level = widest.level + step;
      for (const entry of blamed.filter((other) => other.level < level)) {
        steps.set(entry, step);
        Object.assign(entry, { level, formula: formulaOf(entry.matrix, entry.values, level) });
      }
    }
  }

  #enter(matrix: Matrix, values: readonly Term[] | undefined, level: number): void {
    this.instance.meter.count('instances');
    this.entries.push({
      matrix,
      universal: matrix.universal,
      values,
      level,
      formula: formulaOf(matrix, values, level),
    });
  }
}

function counterexampleOf({ universal: { quantifier, variables }, values }: Ground): Counterexample[] {
  const typed = values?.map((value, i) =>
    variables[i][0].sort === 'Bool' ? value.op === 'constant' && value.value.sign() > 0 : value,
  );
  return typed ? [{ quantifier, values: typed }] : [];
}

function marginAt(level: number): Rational {
  return level < LAST_LEVEL ? Rational.of(1, 4 ** level) : Rational.ZERO;
}

function formulaOf(matrix: Matrix, values: readonly Term[] | undefined, level: number): Formula {
  return values ? matrix.at(values, marginAt(level)) : matrix.universal.guard.le(0);
}

/** The task's result, unless that takes more than the effort. */
export function* within<Value>(effort: number, meter: Meter, task: Task<never, Value>): Task<never, Value | undefined> {
  for (const limit = meter.spent + effort; meter.spent <= limit; yield) {
    const step = task.next();
    if (step.done) return step.value;
  }
  return undefined;
}
