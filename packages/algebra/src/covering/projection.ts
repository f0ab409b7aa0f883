/**
 * The polynomials of McCallum's projection (1998), each computed once. Over a connected set on which a polynomial keeps
 * its degree and its discriminant keeps its order of vanishing, its roots are continuous functions that never meet; and
 * where the resultant of two keeps its order, their roots keep their places relative to each other. A product keeps its
 * order exactly when its factors do, so only factors are kept, and equal ones are the same object.
 */
import { factorise } from '../polynomials/factors.js';
import { gcd } from '../polynomials/gcd.js';
import { derivative, isConstant, keyOf, leadingCoefficient, normalise } from '../polynomials/polynomial.js';
import type { Polynomial, Proper } from '../polynomials/polynomial.js';
import type { Ring } from '../polynomials/ring.js';
import { subresultants } from '../polynomials/subresultants.js';

/** How many of the smallest known factors are tried as divisors of a new one. */
const TRIAL_DIVISORS = 24;

function remember<Key, Value>(memory: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!memory.has(key)) memory.set(key, compute());
  return memory.get(key)!;
}

export class Projection {
  private readonly byKey = new Map<string, Proper[]>();
  private readonly byLevel = new Map<number, Proper[]>();
  private readonly factorisations = new Map<Polynomial, Proper[]>();
  private readonly resultants = new Map<Proper, Map<Proper, Proper[]>>();
  private readonly discriminants = new Map<Proper, Proper[]>();
  private readonly ring: Ring;

  constructor(ring: Ring) {
    this.ring = ring;
  }

  /** Square-free, primitive polynomials with the same zeros as p, unless p is zero. */
  factors(p: Polynomial): Proper[] {
    return remember(this.factorisations, p, () => factorise(this.ring, p).flatMap(({ base }) => this.#split(base)));
  }

  discriminant(p: Proper): Proper[] {
    if (p.coefficients.length === 2) return [];
    return remember(this.discriminants, p, () => {
      const resultant = subresultants(this.ring, p, derivative(p, p.variable) as Proper).at(-1)!;
      return this.factors(this.ring.divide(resultant, leadingCoefficient(p))!);
    });
  }

  /** The resultant of p and the part of q that is not in p. The discriminant of p accounts for their common part. */
  resultant(p: Proper, q: Proper): Proper[] {
    if (p === q) return [];
    const [mine, theirs] = [p, q].map((key) => remember(this.resultants, key, () => new Map<Proper, Proper[]>()));
    return remember(mine, q, () => {
      const common = gcd(this.ring, p, q);
      const rest = this.ring.divide(q, common)!;
      const factors = isConstant(rest) ? [] : this.factors(subresultants(this.ring, p, rest).at(-1)!);
      if (isConstant(common)) theirs.set(p, factors);
      return factors;
    });
  }

  /** Projections share many factors, so those met before stand in for a full factorisation. */
  #split(p: Proper): Proper[] {
    return remember(this.byKey, keyOf(p), () => {
      const known = remember(this.byLevel, p.variable, () => []);
      for (const other of p.coefficients.length > 2 ? known.slice(0, TRIAL_DIVISORS) : []) {
        const common = gcd(this.ring, p, other);
        const rest = this.ring.divide(p, common)!;
        if (isConstant(common) || isConstant(rest)) continue;
        return [common, rest].flatMap((part) => this.#split(normalise(part) as Proper));
      }
      known.push(p);
      known.sort((a, b) => a.coefficients.length - b.coefficients.length);
      return [p];
    });
  }
}
