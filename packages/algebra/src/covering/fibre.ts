/**
 * The line of one variable over a sample of the variables before it, and the cells of it that are known to hold no
 * solution. A cell is a root, or the stretch between two neighbouring roots, of the polynomials that explain it.
 */
import { Rational, simplestBetween } from '@ksmt/linear';
import type { Proper } from '../polynomials/polynomial.js';
import { isolateRoots } from '../roots/isolation.js';
import { rationalReal, type Real, type Sample } from '../roots/sample.js';

/** The conditions named by `why` have no solution over any connected set on which these factors keep their orders. */
export interface Explanation {
  readonly factors: ReadonlySet<Proper>;
  /** Bit i stands for the i-th clause. */
  readonly why: bigint;
  /** The conditions are all strict: their solutions form an open set, so what they exclude is closed. */
  readonly strict: boolean;
}

export interface Root {
  readonly real: Real;
  readonly factor: Proper;
}

export interface Cell extends Explanation {
  /** The same object for a single point; missing at infinity. */
  readonly lower: Root | undefined;
  readonly upper: Root | undefined;
  readonly closed: boolean;
  /** The factors with a root at or below the sample that the cell was built around, and at or above it. */
  readonly below: ReadonlySet<Proper>;
  readonly above: ReadonlySet<Proper>;
}

export class Fibre {
  /** In the order of their lower ends. */
  private readonly cells: Cell[] = [];
  private readonly roots = new Map<Proper, Real[] | undefined>();
  private readonly sample: Sample;
  private readonly level: number;

  constructor(sample: Sample, level: number) {
    this.sample = sample;
    this.level = level;
  }

  /** Undefined if the factor vanishes on the whole line. */
  rootsOf(factor: Proper): Real[] | undefined {
    if (!this.roots.has(factor)) this.roots.set(factor, isolateRoots(this.sample, factor));
    return this.roots.get(factor);
  }

  /** Excludes the cell around the sample's coordinate. No factor of this level may vanish on the whole line. */
  exclude(explanation: Explanation): void {
    const { sample, level } = this;
    const [below, above] = [new Set<Proper>(), new Set<Proper>()];
    const factors = [...explanation.factors].filter(({ variable }) => variable === level);
    let [lower, upper, section]: (Root | undefined)[] = [];
    for (const factor of factors.sort((a, b) => a.coefficients.length - b.coefficients.length)) {
      for (const real of this.rootsOf(factor)!) {
        const side = sample.compare(real, sample.coordinates[level]);
        if (side <= 0) below.add(factor);
        if (side >= 0) above.add(factor);
        if (side === 0) section ??= { real, factor };
        else if (side < 0 && (!lower || sample.compare(real, lower.real) > 0)) lower = { real, factor };
        else if (side > 0 && (!upper || sample.compare(real, upper.real) < 0)) upper = { real, factor };
      }
    }
    const closed = explanation.strict || section !== undefined;
    const cell = { ...explanation, lower: section ?? lower, upper: section ?? upper, closed, below, above };
    const place = this.cells.findIndex((other) => this.#compareEnds(cell, other, 'lower') > 0);
    this.cells.splice(place < 0 ? this.cells.length : place, 0, cell);
  }

  /** A value outside all the cells, or else a chain of them that covers the line. Rational values come first. */
  survey(hint: Rational | undefined): Real | Cell[] {
    const chain: Cell[] = [];
    let [value, point]: (Real | undefined)[] = [];
    const noteGap = (from: Real | undefined, to: Real | undefined): void => {
      const wanted = hint && rationalReal(hint);
      const fits =
        wanted && !(from && this.sample.compare(from, wanted) >= 0) && !(to && this.sample.compare(wanted, to) >= 0);
      value = fits ? wanted : (value ?? rationalReal(this.#between(from, to)));
    };
    for (const cell of this.cells) {
      const last = chain.at(-1);
      if (last && this.#compareEnds(cell, last, 'upper') <= 0) continue;
      const distance = this.#distance(last, cell);
      if (distance > 0) noteGap(last?.upper!.real, cell.lower!.real);
      else if (distance === 0) point ??= cell.lower!.real;
      while (chain.length > 0 && this.#distance(chain.at(-2), cell) < 0) chain.pop();
      chain.push(cell);
    }
    if (chain.length === 0 || chain.at(-1)!.upper) noteGap(chain.at(-1)?.upper!.real, undefined);
    return value ?? point ?? chain;
  }

  /** Positive if a stretch is left between the cells, zero for a single point, negative for nothing. */
  #distance(left: Cell | undefined, right: Cell): number {
    if (!right.lower) return -1;
    if (!left) return 1;
    const order = this.sample.compare(right.lower.real, left.upper!.real);
    return order === 0 && (left.closed || right.closed) ? -1 : order;
  }

  /** Positive if the first cell reaches further out at this end. */
  #compareEnds(a: Cell, b: Cell, end: 'lower' | 'upper'): number {
    const [mine, theirs] = [a[end], b[end]];
    if (!mine || !theirs) return Number(!mine) - Number(!theirs);
    return (
      this.sample.compare(mine.real, theirs.real) * (end === 'upper' ? 1 : -1) || Number(a.closed) - Number(b.closed)
    );
  }

  /** A simple rational strictly between two numbers that have been compared. */
  #between(from: Real | undefined, to: Real | undefined): Rational {
    const reach = Rational.of(4);
    const lower = from?.upper ?? (to?.lower ?? Rational.ZERO).sub(reach);
    const upper = to?.lower ?? lower.add(reach).add(reach);
    const margin = upper.sub(lower).div(Rational.of(16));
    return simplestBetween(lower.add(margin), upper.sub(margin));
  }
}
