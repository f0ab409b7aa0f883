/**
 * Decides polynomial conditions by a cylindrical algebraic covering (Ábrahám, Davenport, England and Kremer, 2021).
 * Variables get values one by one. A value that fails is widened to a cell that fails for the same reason; once cells
 * cover a variable's line, projection says how far the variables before it can move while they still cover it, which
 * is a cell one level down. Only polynomials that took part in a failure are ever projected.
 */
import { signSatisfies, type Rational, type Relation } from '@ksmt/linear';
import { countTerms, degreeIn, degreesOf, derivative, levelOf } from '../polynomials/polynomial.js';
import type { Polynomial, Proper } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { Fibre, type Cell, type Explanation } from './fibre.js';
import { Projection } from './projection.js';
import { Sample } from '../roots/sample.js';

/** polynomial ⋄ 0. */
export interface SignCondition {
  readonly polynomial: Polynomial;
  readonly relation: Relation;
}

export type Verdict =
  /** The clauses at these places in the list have no common solution. */
  | { readonly status: 'unsat'; readonly core: readonly number[] }
  /** A solution, by variable. An irrational value is rounded down, by at most 2^-bits. */
  | { readonly status: 'sat'; readonly point: (bits: number) => Rational[] };

/**
 * Decides whether there is a real point at which each clause has a condition that holds. It pauses often. Variables get
 * values in the order of their numbers, which decides the cost; `hints` has a value to try first for any of them.
 */
export function* cover(
  ring: Ring,
  clauses: readonly (readonly SignCondition[])[],
  hints: readonly (Rational | undefined)[] = [],
): Generator<undefined, Verdict, void> {
  const sample = new Sample(ring);
  const explanation = yield* new Covering(sample, clauses, hints).cover(0);
  if (!explanation) {
    return { status: 'sat', point: (bits) => sample.coordinates.map((real) => sample.narrow(real, bits).lower) };
  }
  return { status: 'unsat', core: [...clauses.keys()].filter((i) => (explanation.why >> BigInt(i)) & 1n) };
}

interface Clause {
  readonly alternatives: readonly SignCondition[];
  readonly why: bigint;
}

class Covering {
  /** By their highest variable, the simplest first. */
  private readonly clauses: Clause[][];
  private readonly hints: readonly (Rational | undefined)[];
  private readonly sample: Sample;
  private readonly projection: Projection;

  constructor(sample: Sample, clauses: readonly Clause['alternatives'][], hints: readonly (Rational | undefined)[]) {
    this.sample = sample;
    this.projection = new Projection(sample.ring);
    this.hints = hints;
    const ranked = clauses.map((alternatives, i) => {
      const polynomials = alternatives.map(({ polynomial }) => polynomial);
      const level = Math.max(0, ...polynomials.map(levelOf));
      const size = polynomials.reduce((total: number, p) => total + degreeIn(p, level) * 100 + countTerms(p), 0);
      const cost = alternatives.every(({ relation }) => relation === '=') ? size / 4 : size;
      return { alternatives, why: 1n << BigInt(i), level, cost };
    });
    const length = ranked.reduce((levels, { level }) => Math.max(levels, level + 1), hints.length);
    this.clauses = Array.from({ length }, () => []);
    for (const clause of ranked.sort((a, b) => a.cost - b.cost)) this.clauses[clause.level].push(clause);
  }

  /** Why the sample's coordinates below the level extend to no solution. Undefined once the sample is a solution. */
  *cover(level: number): Generator<undefined, Explanation | undefined> {
    if (level === this.clauses.length) return undefined;
    const fibre = new Fibre(this.sample, level);
    for (;;) {
      yield;
      const next = fibre.survey(this.hints[level]);
      if (Array.isArray(next)) return yield* this.#project(next, level);
      this.sample.recognise(next);
      this.sample.coordinates[level] = next;
      const violation = this.#violation(level);
      const explanation = violation ?? (yield* this.cover(level + 1));
      if (!explanation) return undefined;
      if (![...explanation.factors].some(({ variable }) => variable === level)) return explanation;
      fibre.exclude({ ...explanation, factors: this.#delineable(fibre, level, explanation.factors, !violation) });
    }
  }

  #violation(level: number): Explanation | undefined {
    const { sample, projection } = this;
    const violated = this.clauses[level].find(({ alternatives }) =>
      alternatives.every(({ polynomial, relation }) => !signSatisfies(sample.sign(polynomial), relation)),
    );
    if (!violated) return undefined;
    const factors = violated.alternatives.flatMap(({ polynomial, relation }) => {
      const all = projection.factors(polynomial).toSorted((a, b) => a.variable - b.variable);
      const vanishing = signSatisfies(0, relation) ? undefined : all.find((factor) => sample.sign(factor) === 0);
      return vanishing ? [vanishing] : all;
    });
    const strict = violated.alternatives.every(({ relation }) => !signSatisfies(0, relation));
    return { factors: new Set(factors), why: violated.why, strict };
  }

  /**
   * Replaces each factor that vanishes on the whole line, of which McCallum's theorem says nothing. It stays zero
   * where its coefficients do, and its order there is one more than the least order of its partial derivatives.
   */
  #delineable(fibre: Fibre, level: number, factors: Iterable<Proper>, keepOrders: boolean): Set<Proper> {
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

  *#project(chain: readonly Cell[], level: number): Generator<undefined, Explanation> {
    const factors = new Set<Proper>();
    for (const [i, cell] of level > 0 ? chain.entries() : []) {
      for (const found of this.#projectCell(cell, chain[i + 1], level)) {
        for (const factor of found) factors.add(factor);
        yield;
      }
    }
    const why = chain.reduce((total, cell) => total | cell.why, 0n);
    return { factors, why, strict: chain.every((cell) => cell.strict) };
  }

  /** What keeps the cell's ends in place, the other roots out of it, and the next cell in touch with it. */
  *#projectCell(cell: Cell, next: Cell | undefined, level: number): Generator<readonly Proper[]> {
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
