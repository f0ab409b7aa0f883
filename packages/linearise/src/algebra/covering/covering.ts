/**
 * Decides polynomial conditions by a cylindrical algebraic covering (Ábrahám, Davenport, England and Kremer, 2021).
 * Variables get values one by one. A value that fails is widened to a cell that fails for the same reason; once cells
 * cover a variable's line, projection says how far the variables before it can move while they still cover it, which
 * is a cell one level down. Only polynomials that took part in a failure are ever projected.
 */
import type { Rational } from '@ksmt/linear';
import type { Task } from '@ksmt/terms';
import { signsOfNumber, ZERO, type Reason, type Signs } from '../claim.js';
import { countTerms, degreeIn, degreesOf, derivative, levelOf } from '../polynomials/polynomial.js';
import type { Polynomial, Proper } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { Fibre, type Cell, type Explanation } from './fibre.js';
import { Projection } from './projection.js';
import { Sample } from './sample.js';

export interface Alternative {
  readonly polynomial: Polynomial;
  readonly signs: Signs;
}

/** At least one of the polynomials has one of its signs. */
export interface Condition {
  readonly alternatives: readonly Alternative[];
  readonly why: Reason;
}

const APPROXIMATION_STEPS = 110;

export class Covering {
  /** By their highest variable, the simplest first. */
  private readonly conditions: Condition[][];
  private readonly hints: readonly (Rational | undefined)[];
  private readonly sample: Sample;
  private readonly projection: Projection;

  /** There is one entry of `hints` for each variable: a value to try first. */
  constructor(ring: Ring, conditions: readonly Condition[], hints: readonly (Rational | undefined)[]) {
    this.sample = new Sample(ring);
    this.projection = new Projection(ring);
    this.hints = hints;
    this.conditions = hints.map(() => []);
    const ranked = conditions.map((condition) => {
      const polynomials = condition.alternatives.map(({ polynomial }) => polynomial);
      const level = Math.max(0, ...polynomials.map(levelOf));
      const cost = polynomials.reduce((total: number, p) => total + degreeIn(p, level) * 100 + countTerms(p), 0);
      return { condition, level, cost: condition.alternatives.every(({ signs }) => signs === ZERO) ? cost / 4 : cost };
    });
    for (const { condition, level } of ranked.sort((a, b) => a.cost - b.cost)) this.conditions[level].push(condition);
  }

  /** The premises of a contradiction, or undefined if there is a solution. */
  *refute(): Task<never, Reason | undefined> {
    return (yield* this.cover(0))?.why;
  }

  /** The solution that was found, to some thirty digits where it is irrational. */
  solution(): Rational[] {
    return this.sample.coordinates.map((real) => {
      this.sample.refine(real, APPROXIMATION_STEPS);
      return real.lower;
    });
  }

  private *cover(level: number): Task<never, Explanation | undefined> {
    if (level === this.hints.length) return undefined;
    const fibre = new Fibre(this.sample, level);
    for (;;) {
      yield;
      const next = fibre.survey(this.hints[level]);
      if (Array.isArray(next)) return yield* this.project(next, level);
      this.sample.recognise(next);
      this.sample.coordinates[level] = next;
      const violation = this.violation(level);
      const explanation = violation ?? (yield* this.cover(level + 1));
      if (!explanation) return undefined;
      if (![...explanation.factors].some(({ variable }) => variable === level)) return explanation;
      fibre.exclude({ ...explanation, factors: this.delineable(fibre, level, explanation.factors, !violation) });
    }
  }

  private violation(level: number): Explanation | undefined {
    const { sample, projection } = this;
    const violated = this.conditions[level].find(({ alternatives }) =>
      alternatives.every(({ polynomial, signs }) => !(signsOfNumber(sample.sign(polynomial)) & signs)),
    );
    if (!violated) return undefined;
    const factors = violated.alternatives.flatMap(({ polynomial, signs }) => {
      const all = projection.factors(polynomial).toSorted((a, b) => a.variable - b.variable);
      const vanishing = signs & ZERO ? undefined : all.find((factor) => sample.sign(factor) === 0);
      return vanishing ? [vanishing] : all;
    });
    const strict = violated.alternatives.every(({ signs }) => !(signs & ZERO));
    return { factors: new Set(factors), why: violated.why, strict };
  }

  /**
   * Replaces each factor that vanishes on the whole line, of which McCallum's theorem says nothing. It stays zero
   * where its coefficients do, and its order there is one more than the least order of its partial derivatives.
   */
  private delineable(fibre: Fibre, level: number, factors: Iterable<Proper>, keepOrders: boolean): Set<Proper> {
    const kept = new Set<Proper>();
    const pending = new Set(factors);
    for (const factor of pending) {
      if (factor.variable < level || fibre.rootsOf(factor)) {
        kept.add(factor);
        continue;
      }
      const slopes = keepOrders ? Array.from(degreesOf(factor).keys(), (variable) => derivative(factor, variable)) : [];
      for (const p of [...factor.coefficients, ...slopes])
        for (const part of this.projection.factors(p)) pending.add(part);
    }
    return kept;
  }

  private *project(chain: readonly Cell[], level: number): Task<never, Explanation> {
    const factors = new Set<Proper>();
    for (const [i, cell] of level > 0 ? chain.entries() : []) {
      for (const found of this.projectCell(cell, chain[i + 1], level)) {
        for (const factor of found) factors.add(factor);
        yield;
      }
    }
    const why = chain.reduce((total, cell) => total | cell.why, 0n);
    return { factors, why, strict: chain.every((cell) => cell.strict) };
  }

  /** What keeps the cell's ends in place, the other roots out of it, and the next cell in touch with it. */
  private *projectCell(cell: Cell, next: Cell | undefined, level: number): Generator<readonly Proper[]> {
    const { projection } = this;
    const { lower, upper, below, above } = cell;
    const isPoint = lower !== undefined && lower === upper;
    for (const factor of cell.factors) {
      if (factor.variable < level) {
        yield [factor];
        continue;
      }
      // Along a root of another polynomial, the resultant alone keeps a factor's sign (McCallum, 1999).
      if (!isPoint || (below.has(factor) && above.has(factor))) {
        yield projection.discriminant(factor);
        const degree = factor.coefficients.findLastIndex((coefficient) => this.sample.sign(coefficient) !== 0);
        for (const coefficient of factor.coefficients.slice(degree)) yield projection.factors(coefficient);
      }
      if (lower && (isPoint || below.has(factor) || factor === upper?.factor)) {
        yield projection.resultant(lower.factor, factor);
      }
      if (upper && above.has(factor)) yield projection.resultant(upper.factor, factor);
    }
    if (next) yield projection.resultant(upper!.factor, next.lower!.factor);
  }
}
