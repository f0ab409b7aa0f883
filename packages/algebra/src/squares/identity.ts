/** The search for an identity of one degree: products of premises, times squares, and multiples of equations. */
import { Rational } from '@ksmt/linear';
import { degreesOf, totalDegree, type Polynomial } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { findCancellation, type Cone, type Member } from './cones.js';
import { Monomials } from './monomials.js';
import { Symmetry } from './symmetry.js';
import { addTo, commonDenominator, Span, unit, type Vector } from './vectors.js';

export interface Premise {
  readonly polynomial: Polynomial;
  readonly relation: '>' | '>=' | '=' | '!=';
  /** One of many that may or may not help. A product takes at most one such, and then no square. */
  readonly speculative?: boolean;
}

/**
 * multiplier·Π factors·root². The multiplier is a positive integer, unless a factor is an equation. A disequation occurs
 * an even number of times. So the premises make the product zero, or not negative.
 */
export interface Product {
  readonly multiplier: Polynomial;
  readonly factors: readonly Premise[];
  readonly root: Polynomial;
}

const MOST_PRODUCTS = 3000;
const MOST_ENTRIES = 25_000;
const MOST_MONOMIALS = 20_000;

/**
 * Products that add up to zero, and are not all multiples of equations. `too large` holds for higher degrees too.
 * `inexact` means that there is an identity in doubles, which could not be rounded.
 * `tried` has a key for each part of the search that has failed: parts of a low weight come again in every degree.
 */
export function* findIdentity(
  ring: Ring,
  given: readonly Premise[],
  degree: number,
  tried: Set<string>,
): Generator<undefined, Product[] | 'too large' | 'inexact' | undefined> {
  const premises = given.filter((premise) => degreeOf(premise) <= degree);
  const degrees = new Map<number, number>();
  for (const { polynomial } of premises) degreesOf(polynomial, degrees);
  const count = [...degrees.keys()].reduce((product, _, i) => (product * (degree + i + 1)) / (i + 1), 1);
  if (count > MOST_MONOMIALS || !Monomials.fit(degrees.size, degree)) return 'too large';
  const search = new Search(new Monomials(ring, [...degrees.keys()], degree), premises);
  if (!(yield* search.multiplyOut())) return 'too large';
  let failure: 'inexact' | undefined;
  // Squares of monomials make it a linear program, which is far cheaper.
  for (const isDiagonal of [true, false]) {
    for (const cones of search.cones(isDiagonal)) {
      const entries = cones.reduce((sum, { basis }) => sum + basis.length ** 2 / 2, 0);
      const key = `${cones.length} ${entries} ${search.keyOf(cones[0])}`;
      if (entries > MOST_ENTRIES || tried.size === tried.add(key).size) continue;
      const members = yield* findCancellation(search.monomials, search.ideal, cones);
      if (members === 'inexact') failure = members;
      else if (members) return search.identityOf(members);
    }
  }
  return failure;
}

function degreeOf({ polynomial, relation }: Premise): number {
  return Math.max(1, totalDegree(polynomial) * (relation === '!=' ? 2 : 1));
}

class Search {
  readonly monomials: Monomials;
  /** The multiples of the equations, up to the degree. */
  readonly ideal: Span;
  private readonly multiples: { equation: Premise; place: number; vector: Vector }[];
  private readonly vectors: ReadonlyMap<Premise, Vector>;
  /** The products of the other premises, each with its factors. */
  private readonly products = new Map<Vector, readonly Premise[]>([[unit(0), []]]);
  private readonly symmetry: Symmetry;

  constructor(monomials: Monomials, premises: readonly Premise[]) {
    this.monomials = monomials;
    this.vectors = new Map(premises.map((premise) => [premise, monomials.vectorOf(premise.polynomial)]));
    const vectorsOf = (isSigned: boolean): Vector[] =>
      [...this.vectors].flatMap(([{ relation }, vector]) => (relation.includes('>') === isSigned ? [vector] : []));
    this.symmetry = new Symmetry(monomials, vectorsOf(true), vectorsOf(false));
    this.multiples = [...this.vectors].flatMap(([equation, vector]) =>
      monomials
        .upTo(equation.relation === '=' ? monomials.degree - degreeOf(equation) : -1)
        .map((place) => ({ equation, place, vector: monomials.times(vector, unit(place)) })),
    );
    this.ideal = new Span(monomials.ring.spend);
    for (const { vector } of this.multiples) this.ideal.add(vector);
  }

  /** False if there are too many products. */
  *multiplyOut(): Generator<undefined, boolean> {
    const { monomials, products } = this;
    for (const [premise, vector] of this.vectors) {
      if (premise.relation === '=') continue;
      yield;
      const isSquared = premise.relation === '!=';
      const factor = isSquared ? monomials.times(vector, vector) : vector;
      const room = monomials.degree - degreeOf(premise);
      monomials.ring.spend(products.size / 3);
      for (const [product, factors] of products) {
        if (monomials.degreeOf(Math.max(...product.keys())) > room) continue;
        if (premise.speculative && factors.some(({ speculative }) => speculative)) continue;
        products.set(monomials.times(product, factor), [...factors, premise, ...(isSquared ? [premise] : [])]);
        if (products.size > MOST_PRODUCTS) return false;
      }
    }
    return true;
  }

  /** The cones of each weight. Unless they are diagonal, weights that have nothing but diagonal ones are left out. */
  cones(isDiagonal: boolean): Cone[][] {
    const { monomials, symmetry } = this;
    const roots = monomials.upTo(Math.floor(monomials.degree / 2)).filter((place) => !this.ideal.rows.has(place));
    const keyOf = (place: number): string =>
      `${isDiagonal ? place : [symmetry.weightOf(place), symmetry.parityOf(place)]}`;
    const bases = groups(roots, keyOf);
    const cones: [Cone, number][] = [];
    for (const [generator, factors] of this.products) {
      const lead = Math.max(...generator.keys());
      const isPlain = new Set(factors).size < factors.length || factors.some(({ speculative }) => speculative);
      monomials.ring.spend(2 + (isPlain ? 0 : roots.length / 5));
      const own = bases.map((basis) =>
        isPlain ? [] : basis.filter((place) => monomials.degreeOf(lead + 2 * place) <= monomials.degree),
      );
      // The product stands alone as well, so that it keeps a weight of its own: that is what makes a sum positive.
      for (const basis of [[0], ...own.filter((places) => places.some((place) => place > 0))]) {
        cones.push([{ generator, basis: basis.map(unit) }, symmetry.weightOf(lead + 2 * basis[0])]);
      }
    }
    return groups(cones, ([, weight]) => weight)
      .map((group) => group.map(([cone]) => cone))
      .filter((group) => isDiagonal || group.some(({ basis }) => basis.length > 1));
  }

  /** The cone's weight, and how many multiples of equations have it. */
  keyOf({ generator, basis }: Cone): string {
    const weight = this.symmetry.weightOf(Math.max(...generator.keys()) + 2 * Math.max(...basis[0].keys()));
    this.monomials.ring.spend(this.ideal.rows.size / 2);
    return `${weight} ${[...this.ideal.rows.keys()].filter((place) => this.symmetry.weightOf(place) === weight).length}`;
  }

  /** Adds the multiples of equations that the members sum to, and clears denominators. */
  identityOf(members: readonly Member[]): Product[] {
    const { monomials, multiples } = this;
    const sum: Vector = new Map();
    const parts = members.map(({ generator, weight, root }) => {
      addTo(sum, weight, monomials.times(generator, monomials.times(root, root)));
      const common = commonDenominator(root.values());
      const multiplier = new Map([[0, weight.div(common.mul(common))]]);
      return { multiplier, factors: this.products.get(generator)!, root: monomials.polynomialOf(root, common) };
    });
    const tagged = new Span(monomials.ring.spend);
    multiples.forEach(({ vector }, i) => sum.size > 0 && tagged.add(new Map(vector).set(-1 - i, Rational.ONE)));
    const rest = [...tagged.reduce(sum)];
    for (const group of groups(rest, ([tag]) => multiples[-1 - tag].equation)) {
      const multiplier = new Map(group.map(([tag, entry]) => [multiples[-1 - tag].place, entry]));
      parts.push({ multiplier, factors: [multiples[-1 - group[0][0]].equation], root: 1n });
    }
    const common = commonDenominator(parts.flatMap(({ multiplier }) => [...multiplier.values()]));
    return parts.map((part) => ({ ...part, multiplier: monomials.polynomialOf(part.multiplier, common) }));
  }
}

function groups<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const found = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!found.get(key)?.push(item)) found.set(key, [item]);
  }
  return [...found.values()];
}
