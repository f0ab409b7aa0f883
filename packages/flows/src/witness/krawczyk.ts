/**
 * Proves that the equations of some stages have a solution near the chosen values (Krawczyk, 1969). If
 * K = m - Y·F(m) + (I - Y·F′(X))·(X - m) lies strictly inside X, then F has a zero in K. What earlier stages computed
 * enters as intervals, so that holds for each of their values, and so for the true ones.
 */
import { productBound, sumBound } from '@ksmt/interval';
import type { Box } from '@ksmt/ode';
import { middleAt, type Place } from '../space.js';
import type { Encloser } from './encloser.js';
import { dotOf, invertSome } from './inverse.js';
import type { Check, Stage } from './plan.js';

const NEWTON_STEPS = 5;
const INFLATIONS = 4;

type Range = readonly [number, number];

export class Block {
  private readonly encloser: Encloser;
  private readonly stages: readonly Stage[];
  private readonly equations: readonly Check[];

  constructor(encloser: Encloser, stages: readonly Stage[], equations: readonly Check[]) {
    this.encloser = encloser;
    this.stages = stages;
    this.equations = equations;
  }

  /**
   * Solves for as many of the candidates as there are equations, starting from the encloser's box. Returns those, and
   * leaves their enclosures there; the other variables of the stages must be computed again.
   */
  solve(candidates: readonly Place[]): Place[] | undefined {
    const { box } = this.encloser;
    const slopes = candidates.length >= this.equations.length ? this.jacobian(candidates) : undefined;
    const pivoted = slopes && invertSome(slopes.map((row) => candidates.map((_, j) => middleAt(row, j))));
    if (!pivoted) return undefined;
    const unknowns = pivoted.columns.map((column) => candidates[column]);
    const original = unknowns.map((place): Range => [box[2 * place], box[2 * place + 1]]);
    const solution = this.enclose(unknowns, pivoted.inverse);
    this.assign(unknowns, solution ?? original);
    return solution && unknowns;
  }

  private enclose(unknowns: readonly Place[], inverse: readonly (readonly number[])[]): Range[] | undefined {
    let centre = unknowns.map((place) => middleAt(this.encloser.box, place));
    let shifts: Range[];
    for (let step = 0; ; step++) {
      this.assign(
        unknowns,
        centre.map((value) => [value, value]),
      );
      const values = this.values();
      if (!values) return undefined;
      shifts = inverse.map((row) => combination(row, values));
      const isSettled = shifts.every(
        ([lower, upper], i) => Math.abs(lower + upper) <= 4 * (upper - lower) + 1e-14 * Math.abs(centre[i]),
      );
      if (isSettled || step === NEWTON_STEPS) break;
      centre = centre.map(
        (value, i) =>
          value -
          dotOf(
            inverse[i],
            values.map(([lower, upper]) => (lower + upper) / 2),
          ),
      );
    }
    let radii = shifts.map(([lower, upper], i) => 2 * Math.max(-lower, upper) + 1e-15 * Math.abs(centre[i]) + 1e-30);
    for (let attempt = 0; attempt < INFLATIONS; attempt++) {
      const around = centre.map((value, i): Range => [value - radii[i], value + radii[i]]);
      const reach = around.map(([lower, upper], i) =>
        Math.max(sumBound(centre[i], -lower, 1), sumBound(upper, -centre[i], 1)),
      );
      this.assign(unknowns, around);
      const slopes = this.jacobian(unknowns);
      if (!slopes) return undefined;
      const image = inverse.map((row, i): Range => {
        let spread = 0;
        reach.forEach((radius, j) => {
          const [lower, upper] = combination(
            row,
            slopes.map((slope) => [slope[2 * j], slope[2 * j + 1]]),
          );
          const defect = Math.max(sumBound(Number(i === j), -lower, 1), sumBound(upper, -Number(i === j), 1));
          spread = sumBound(spread, productBound(defect, radius, 1), 1);
        });
        const [lower, upper] = [sumBound(-shifts[i][1], -spread, -1), sumBound(-shifts[i][0], spread, 1)];
        return [sumBound(centre[i], lower, -1), sumBound(centre[i], upper, 1)];
      });
      if (image.every(([lower, upper], i) => lower > around[i][0] && upper < around[i][1])) return image;
      radii = image.map(([lower, upper], i) => 2 * Math.max(radii[i], centre[i] - lower, upper - centre[i]));
    }
    return undefined;
  }

  private assign(places: readonly Place[], ranges: readonly Range[]): void {
    places.forEach((place, i) => this.encloser.set(place, ...ranges[i]));
  }

  private values(): Range[] | undefined {
    const { encloser } = this;
    if (!this.stages.every((stage) => encloser.run(stage))) return undefined;
    const values = this.equations.map(({ evaluator }): Range =>
      evaluator.enclose(encloser.box) ? [evaluator.lower, evaluator.upper] : [NaN, NaN],
    );
    return values.flat().every(Number.isFinite) ? values : undefined;
  }

  private jacobian(unknowns: readonly Place[]): Box[] | undefined {
    const { encloser } = this;
    const zero = new Float64Array(2 * unknowns.length);
    unknowns.forEach((place, j) => encloser.gradients.set(place, zero.slice().fill(1, 2 * j, 2 * j + 2)));
    const rows = this.values() && this.equations.map(({ term }) => encloser.gradientOf(term) ?? zero);
    encloser.gradients.clear();
    return rows?.every((row) => row.every(Number.isFinite)) ? rows : undefined;
  }
}

function combination(weights: readonly number[], ranges: readonly Range[]): Range {
  const bound = (side: -1 | 1): number =>
    weights.reduce(
      (total, weight, i) => sumBound(total, productBound(weight, ranges[i][weight * side > 0 ? 1 : 0], side), side),
      0,
    );
  return [bound(-1), bound(1)];
}
