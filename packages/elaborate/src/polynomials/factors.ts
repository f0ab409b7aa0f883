/** Divides factors of known sign out of facts. */
import { countTerms, degreesOf, factorise, gcd, isConstant, keyOf, NON_ZERO, normalise, ZERO } from '@ksmt/algebra';
import type { Polynomial, Power, Proper, Ring } from '@ksmt/algebra';
import { free, isStrict, power, type Fact } from './facts.js';
import { infer, meet } from './reasoner.js';
import type { Entry, System } from './system.js';

const MOST_TERMS = 300;

export class Factors {
  private readonly ring: Ring;
  private readonly known = new Map<string, Power[]>();
  /** The factors in one variable so far. Where two share a root, no split at a number can part them. */
  private readonly univariate = new Map<string, Proper>();

  constructor(ring: Ring) {
    this.ring = ring;
  }

  /** Replaces the fact by what it says of its other factors. If these are several, returns one to split on. */
  divide(system: System, entry: Entry): Fact | undefined {
    const { fact } = entry;
    const powers = this.powersOf(entry);
    if (powers.length === 1 && powers[0].exponent === 1) return undefined;
    const whole = { multiplier: -1n, factors: [fact] };
    const parts = powers.map(({ base, exponent }) => {
      let own = system.signOf(base);
      if (own.signs & ZERO && !(fact.signs & ZERO)) {
        const others = powers.flatMap((other) => (other.base === base ? [] : power(free(other.base), other.exponent)));
        const product = (unknown: Fact): Fact[] => [...power(unknown, exponent), ...others];
        const nonzero = infer(base, (unknown) => [whole, { multiplier: 1n, factors: product(unknown) }]);
        system.add((own = meet(own, nonzero)));
      }
      const isSettled = isStrict(own.signs) || (own.signs === NON_ZERO && (exponent % 2 === 0 || fact.signs === ZERO));
      return { own, exponent, isSettled };
    });
    const settled = parts.flatMap(({ own, exponent, isSettled }) => (isSettled ? power(own, exponent) : []));
    const zero = parts.find(({ own }) => own.signs === ZERO);
    const open = zero ? [zero] : parts.filter(({ isSettled }) => !isSettled);
    if (open.length > 1 && settled.length === 0) return open[0].own;
    const given = zero ? parts.flatMap((part) => (part === zero ? [] : power(part.own, part.exponent))) : settled;
    const [rest, exponent] =
      open.length === 1
        ? [open[0].own.polynomial, open[0].exponent]
        : [
            open.reduce(
              (p: Polynomial, part) => this.ring.multiply(p, this.ring.power(part.own.polynomial, part.exponent)),
              1n,
            ),
            1,
          ];
    system.remove(entry);
    if (zero) system.add(zero.own);
    system.add(infer(rest, (unknown) => [whole, { multiplier: 1n, factors: [...given, ...power(unknown, exponent)] }]));
    return undefined;
  }

  /** The simplest first. */
  private powersOf({ fact: { polynomial }, key, degree }: Entry): Power[] {
    if (degree === 1 || countTerms(polynomial) > MOST_TERMS) return [{ base: polynomial as Proper, exponent: 1 }];
    const known = this.known.get(key);
    if (known) return known;
    const powers = factorise(this.ring, polynomial).flatMap(({ base, exponent }) =>
      this.coprime(base).map((part) => ({ base: part, exponent })),
    );
    this.known.set(
      key,
      powers.sort((a, b) => countTerms(a.base) - countTerms(b.base)),
    );
    return powers;
  }

  private coprime(p: Proper): Proper[] {
    if (degreesOf(p).size > 1 || p.coefficients.length === 2) return [p];
    for (const [key, other] of this.univariate) {
      const common = other.variable === p.variable ? normalise(gcd(this.ring, p, other)) : 1n;
      if (isConstant(common)) continue;
      if (common.coefficients.length < p.coefficients.length) {
        return [common, this.ring.divide(p, common) as Proper].flatMap((part) => this.coprime(part));
      }
      if (other.coefficients.length === p.coefficients.length) return [p];
      // An earlier factor falls apart, so what was found with it must be found again.
      this.univariate.delete(key);
      this.known.clear();
    }
    this.univariate.set(keyOf(p), p);
    return [p];
  }
}
