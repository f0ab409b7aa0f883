/**
 * What all runs know of one objective. The best solution of any part is one of the whole, and the bound of a part is its
 * own or the worse of those of its halves. A maximum is kept as the minimum of the negation.
 */
import type { DeltaSat, Optimum, Rational, Result, Sat, Unknown } from '@ksmt/core';
import { isClosed } from '@ksmt/core/portable';
import type { OpenCheck } from '@ksmt/smtlib';
import type { Part } from './cover.js';

/** `value` is missing for a part with no solution. */
interface Bound extends Pick<Optimum, 'counterexamples'> {
  readonly value?: Rational;
}

interface Found {
  readonly result: Sat | DeltaSat;
  readonly value: Rational;
}

export class Optima {
  private readonly check: Pick<OpenCheck, 'objectives' | 'options'>;
  private readonly whole: Part;
  private readonly isMaximum: boolean;
  private readonly bounds = new Map<Part, Bound>();
  private readonly best: Partial<Record<Found['result']['status'], Found>> = {};

  constructor(check: Pick<OpenCheck, 'objectives' | 'options'>, whole: Part) {
    [this.check, this.whole] = [check, whole];
    this.isMaximum = check.objectives[0].sense === 'maximize';
  }

  /** The value of the best solution. That of a δ-point is none, since it might hide the true optimum. */
  get cutoff(): string | undefined {
    return this.signed(this.best.sat?.value)?.toString();
  }

  note(part: Part, result: Result): void {
    if (result.status === 'unsat') return void this.bounds.set(part, { counterexamples: result.counterexamples });
    const { lower, upper, counterexamples } = result.objectives?.[0] ?? {};
    const [low, value] = (this.isMaximum ? [upper, lower] : [lower, upper]).map((end) => this.signed(end));
    if (low) this.bounds.set(part, higher(this.bounds.get(part), { value: low, counterexamples }) as Bound);
    if (!value || result.status === 'unknown') return;
    const rival = this.best[result.status];
    if (!rival || value.compare(rival.value) < 0) this.best[result.status] = { result, value };
  }

  /** The answer so far. A δ-point is preferred to a solution only if it alone closes the gap. */
  summary(failure: Unknown): Sat | DeltaSat | Unknown {
    const bound = this.boundOf(this.whole);
    const answers = [this.best.sat, this.best['delta-sat']].flatMap((found) =>
      found ? { ...found.result, objectives: [this.optimumOf(bound, found.value, failure)] } : [],
    );
    const closed = answers.find(({ objectives }) => objectives[0].status === 'closed');
    return closed ?? answers.at(0) ?? { ...failure, objectives: [this.optimumOf(bound, undefined, failure)] };
  }

  private optimumOf(bound: Bound | undefined, value: Rational | undefined, { reason }: Unknown): Optimum {
    // A δ-point may lie below every solution.
    const low = bound && value && !(bound.value && bound.value.compare(value) < 0) ? value : bound?.value;
    const [lower, upper] = (this.isMaximum ? [value, low] : [low, value]).map((end) => this.signed(end));
    return {
      ...this.check.objectives[0],
      lower,
      upper,
      ...(bound?.counterexamples?.length ? { counterexamples: bound.counterexamples } : {}),
      ...(lower && upper && isClosed(lower, upper, this.check.options)
        ? { status: 'closed' }
        : { status: 'open', reason }),
    };
  }

  private boundOf(part: Part): Bound | undefined {
    const [below, above] = part.parts.map((half) => this.boundOf(half));
    if (!below || !above) return this.bounds.get(part);
    const { value } = higher(below, above) === below ? above : below;
    const counterexamples = [below, above].flatMap((half) => half.counterexamples ?? []);
    return higher(this.bounds.get(part), { value, counterexamples });
  }

  private signed(value: Rational | undefined): Rational | undefined {
    return this.isMaximum ? value?.neg() : value;
  }
}

function higher(a: Bound | undefined, b: Bound | undefined): Bound | undefined {
  if (!a || !b) return a ?? b;
  return !a.value || (b.value && a.value.compare(b.value) >= 0) ? a : b;
}
